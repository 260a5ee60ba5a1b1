// Simulated histories choose from a shortlist, and remember their choices.
import t from 'tap';
import { school } from '#bench/networks.js';
import { Simulator } from '#src/engine/cascade/simulator.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { Chooser } from '#src/engine/greedy/chooser.js';
import { inviteeOf } from '#src/engine/model/batch.js';
import { compile } from '#src/engine/model/compile.js';
import { mean } from '#src/engine/planning/sampling/statistics.js';
import { greedyAt } from '#src/engine/policy/policy.js';
import { near } from '../../support/problems.js';

const point = [0.5, 0.2, 0.3, 0];
const policy = greedyAt(point, 1, 160);
const shortlisted = { kind: 'policy', policy };
const batchOf = (batch, attendance = 0.3) => ({ stream: 1, batch, attendance });

function following(problem) {
  const chooser = new Chooser(compile(problem).model);
  chooser.followThrough(policy);
  return chooser;
}

function inClasses(problem, classes) {
  problem.network.nodes.forEach((node, i) => (node.labels = { class: `${i % classes}` }));
  const quota = (_, i) => ({ label: 'class', value: `${i}`, min: 1, per: 'campaign' });
  return { ...problem, quotas: Array.from({ length: classes }, quota) };
}

t.test('a shortlist is short, and reaches as many as choosing among everyone', async (t) => {
  const chooser = following(paperProblem(school(300, 2)));
  const simulator = new Simulator(chooser.model);
  simulator.moveTo(point);
  // A given first round turns the shortlist off.
  const subjects = [shortlisted, { ...shortlisted, opening: chooser.nextInvitees() }];
  const [short, full] = subjects.map((subject) => {
    const batches = Array.from({ length: 8 }, (_, batch) => chooser.play(subject, batchOf(batch)));
    return {
      invited: new Set(batches.flatMap((schedules) => [...schedules].map(inviteeOf))).size,
      spread: mean(batches.map((one, batch) => mean(simulator.score(1, batch, [one]).spreads))),
    };
  });
  t.ok(short.invited < full.invited);
  near(t, short.spread / full.spread, 1, 0.001);
});

t.test('a batch is played alike whatever was played before it', async (t) => {
  const base = () => paperProblem(school(120, 3));
  const discounted = { ...base(), model: { ...base().model, discount: 0.8 } };
  const fair = { ...inClasses(base(), 3), fairness: { label: 'class', aversion: 3 } };
  for (const problem of [base(), discounted, inClasses(base(), 20), fair]) {
    const seasoned = following(problem);
    for (let batch = 1; batch < 5; batch++)
      seasoned.play(shortlisted, batchOf(batch, 0.2 * batch), batch % 2 === 0);
    for (const observes of [false, true]) {
      const play = (chooser) => chooser.play(shortlisted, batchOf(0), observes);
      t.same(play(seasoned), play(following(problem)));
    }
  }
});

t.test('a history that runs out of its shortlist chooses among everyone', async (t) => {
  const problem = inClasses(paperProblem(school(120, 3)), 20);
  problem.model.attendance = { min: 0, max: 0 };
  const chooser = following(problem);
  const schedules = chooser.play(shortlisted, batchOf(0, 1));
  const { personClass } = chooser.model.quotas;
  t.equal(new Set(schedules.slice(0, 20).map((person) => personClass[person])).size, 20);
  const open = following({ ...problem, quotas: undefined }).play(shortlisted, batchOf(0, 1));
  t.equal(new Set(open.slice(0, 20)).size, 20);
  t.ok(open.every((person) => person >= 0));
});
