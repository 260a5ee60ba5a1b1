// What attendees say of their ties: where it is accepted, and that every choice uses it.
import t from 'tap';
import { exactly, local, near, policyAt, problemOn, star } from '../../support/problems.js';

const sure = { probability: 1 };
const held = (attendee, observations) => [
  { invited: [attendee], attended: [attendee], observations },
];
const invite = (problem, rest) => local.invite({ ...problem, policy: policyAt(problem), ...rest });

t.test('ties that were reported absent carry nothing from further up a path', async (t) => {
  const doubtful = star('a', 'f', 20, { ...sure, existence: 0.5 });
  const edges = [{ source: 'x', target: 'a', ...sure }, ...doubtful, ...star('y', 'g', 4, sure)];
  const problem = problemOn(edges, { model: { cascade: 'once' }, rounds: 2 });
  const history = held(
    'a',
    doubtful.map(({ source, target }) => ({ source, target, exists: false })),
  );
  t.match(await invite(problem, { history, explain: ['x'] }), {
    picks: [{ id: 'y', gain: 5 }],
    explanations: [{ id: 'x', gain: 1 }],
  });
  t.match(await local.plan({ ...problem, history }), {
    sampled: { invite: ['y'] },
    worstCase: { ratio: 1, spread: { mean: 6 }, referenceSpread: { mean: 6 } },
  });
  const subject = { schedule: [{ invite: ['x'] }] };
  near(t, (await local.evaluate({ ...problem, history, subject })).worstCase.ratio, 2 / 6, 1e-9);
});

t.test('a quantile counts on paths through the attendee', async (t) => {
  const edges = [{ source: 'x', target: 'a', ...sure }, ...star('a', 'f', 20)];
  const edgeTypes = { tie: { probability: exactly(0.5), width: 1 } };
  const problem = problemOn(edges, {
    model: { edgeTypes, cascade: 'once', quantiles: 10 },
    rounds: 2,
  });
  for (const quantile of [1, 10]) {
    const said = edges.slice(1).map(({ source, target }) => ({ source, target, quantile }));
    const [pick] = (await invite(problem, { history: held('a', said), include: ['x'] })).picks;
    t.equal(pick.gain, 1, 'x adds nobody whom the attendee has not tried');
    near(t, pick.reachAlone, 2 + 20 * (quantile / 10 - 0.05), 0.2, 'its reach alone');
  }
});

t.test('a plan measures the policy that is served, where the shortcut would differ', async (t) => {
  // Only a, x and y can be invited, and x seldom comes. So a goes first, and then y is worth 5 and x 0.5.
  const edges = [
    { source: 'x', target: 'a', ...sure },
    ...star('a', 'f', 60, { ...sure, existence: 0.5 }),
    ...star('y', 'g', 4, sure),
  ];
  const people = Object.fromEntries(edges.map(({ target }) => [target, { eligible: false }]));
  Object.assign(people, { a: {}, x: { attendance: 0.5 } });
  const problem = problemOn(edges, { people, model: { cascade: 'once' }, rounds: 2 });
  const { sampled, worstCase } = await local.plan(problem);
  t.same(sampled.invite, ['a']);
  near(t, worstCase.spread.mean, 31 + 5, 4 * worstCase.spread.standardError, 'the spread');
  near(t, worstCase.referenceSpread.mean, 36, 4 * worstCase.spread.standardError, 'the reference');
  t.ok(worstCase.spread.standardError < 0.4);
});

t.test('an attendee may speak of an arc that points at them', async (t) => {
  const edges = [{ source: 'x', target: 'a', ...sure, existence: 0.5 }, ...star('a', 'f', 8, sure)];
  const problem = problemOn(edges, { model: { cascade: 'once' }, rounds: 2 });
  const reachOfX = async (said) => {
    const history = held('a', [{ source: 'x', target: 'a', ...said }]);
    const { picks, warnings } = await invite(problem, { history, include: ['x'] });
    t.notMatch(warnings.map(({ code }) => code).join(), 'observation');
    return picks[0].reachAlone;
  };
  t.equal(await reachOfX({ quantile: 2 }), 10);
  t.equal(await reachOfX({ exists: false }), 1);

  const backwards = (said) => ({ history: held('a', [{ source: 'a', target: 'x', ...said }]) });
  const otherWay = /no arc from "a" to "x", only the other way round/;
  for (const said of [{ quantile: 1 }, { exists: true }]) {
    await t.rejects(invite(problem, backwards(said)), { message: otherWay });
  }
  const { warnings } = await invite(problem, backwards({ exists: false }));
  t.match(warnings.at(-1), { code: 'observation_reversed', message: otherWay });

  const hearsay = held('f1', [{ source: 'x', target: 'a', quantile: 1 }]);
  await t.rejects(invite(problem, { history: hearsay }), { message: /Neither "x" nor "a"/ });
});
