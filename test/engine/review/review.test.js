import t from 'tap';
import { localContext } from '#bench/local.js';
import { school } from '#bench/networks.js';
import { holdsTruth, runProgramme, withCoins } from '#bench/reproduce/reviews/trial.js';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { checkPlan } from '#src/engine/planning/check.js';
import { checkReview, review } from '#src/engine/planning/reviewing/review.js';

const run = (request, context) =>
  review({ options: { seed: 1 }, ...request }, { ...localContext(), ...context });
const ids = (count, from = 0) => Array.from({ length: count }, (_, at) => `p${from + at + 1}`);
const came = (attended, ...absent) => ({ invited: [...attended, ...absent], attended });
const reasons = ({ warnings }) => warnings.map(({ reason }) => reason);

/** A line of ten people, along which the message always passes. */
const line = {
  network: {
    directed: true,
    nodes: ids(10).map((id, at) => ({ id, labels: { half: at < 5 ? 'a' : 'b' } })),
    edges: ids(9).map((source, at) => ({ source, target: `p${at + 2}`, probability: 1 })),
  },
  model: {},
  rounds: 3,
  invitesPerRound: 2,
};

t.test(
  'turnout counts people, and attendance rests on the invitations that say something',
  async (t) => {
    const nodes = line.network.nodes.map((node) =>
      node.id === 'p9' ? { ...node, attendance: 0.1 } : node,
    );
    const history = [came(['p1'], 'p2', 'p9'), { invited: ['p2', 'p3'], attended: ['p2', 'p7'] }];
    const found = await run({ ...line, network: { ...line.network, nodes }, history });
    t.strictSame(found.turnout, {
      invited: 4,
      attended: 3,
      walkIns: 1,
      invitations: 4,
      takenUp: 2,
    });
    t.strictSame(
      found.model,
      { attendance: { min: 0.15, max: 0.85 } },
      "Wilson's interval of 2 in 4",
    );
    t.strictSame(found.groups, [
      { label: 'half', value: 'a', people: 5, invited: 3, attended: 2 },
      { label: 'half', value: 'b', people: 5, invited: 1, attended: 1 },
    ]);
    t.notOk('fit' in found || 'elsewhere' in found);
    t.strictSame((await run({ ...line, history: [{ invited: [], attended: ['p1'] }] })).model, {});
    const nobody = await run({ ...line, history: [came([], 'p1', 'p2')] });
    t.match(nobody, {
      model: { attendance: { min: 0, max: 0.6576 } },
      outlook: { high: { mean: 0 } },
    });
  },
);

t.test('each leader has the steps from their own round to the survey', async (t) => {
  const history = [came(['p1']), came(['p7'])];
  for (const [changes, afterSteps, reached] of [
    [{}, 2, 5],
    [{ model: { totalSteps: 4 } }, 2, 5],
    [{ model: { totalSteps: 4 }, rounds: 2 }, 4, 9],
    [{ afterSteps: 3 }, 3, 7],
    [{ afterSteps: 3, model: { stepsPerRound: 2 } }, 3, 6],
    [{ afterSteps: 1, model: { stepsPerRound: 2 } }, 1, 2],
    [{ model: { cascade: 'once' } }, undefined, 10],
    [{ afterSteps: 2, model: { cascade: 'once' }, history: history.slice(0, 1) }, 2, 3],
  ]) {
    const found = await run({ ...line, history, ...changes });
    t.strictSame(
      [
        found.afterSteps,
        found.outlook.middle.mean,
        found.leftOut.noPath,
        reasons(found).includes('rounds_after_survey'),
      ],
      [afterSteps, reached, 10 - reached, reached === 2],
      JSON.stringify(changes),
    );
  }
});

const network = school(240, 1);
const leaders = ids(20);
const modelWith = (strong, more) => ({
  edgeTypes: { strong: { probability: strong }, weak: { probability: { min: 0.1, max: 0.1 } } },
  stepsPerRound: 3,
  ...more,
});
const problemWith = (...model) => ({
  network,
  model: modelWith(...model),
  rounds: 1,
  invitesPerRound: 20,
});

t.test('a survey narrows the ranges around the truth, and coin tosses do not fit', async (t) => {
  const problem = problemWith({ min: 0.1, max: 0.9 });
  problem.model.edgeTypes.weak = { probability: { min: 0, max: 0.4 }, width: 0.2 };
  const trials = [1, 2, 3].map((seed) => runProgramme(problem, [leaders], seed));
  const shares = [];
  for (const trial of trials) {
    const found = await run(trial.request);
    const [now, before] = [found.outlook, found.outlookBefore].map(
      ({ low, high }) => high.mean - low.mean,
    );
    t.ok(found.fit === 'consistent' && holdsTruth(found, trial));
    shares.push(now / before);
    t.equal(found.model.edgeTypes.weak.width, 0.2);
    await t.resolves(checkPlan({ ...problem, model: found.model }, localContext()));
  }
  t.ok(
    Math.max(...shares) < 1 && Math.min(...shares) < 0.6,
    `the outlook's range shrinks to ${shares}`,
  );
  const tossed = await run(withCoins(trials[0], 1));
  t.match([tossed.fit, reasons(tossed)], ['poor', ['poor_fit']]);
  t.strictSame(tossed.model.edgeTypes, problem.model.edgeTypes);
});

t.test(
  'reinforcement narrows as any axis does, and the outlook is the slow simulator’s at its ends',
  async (t) => {
    const strong = { min: 0.6, max: 0.6 };
    const { request } = runProgramme(
      problemWith(strong, { reinforcement: { min: 0.55, max: 0.55 } }),
      [leaders],
      4,
    );
    const asked = { ...request, model: modelWith(strong, { reinforcement: { min: 0, max: 1 } }) };
    const found = await run(asked);
    const { min, max } = found.model.reinforcement;
    t.ok(min > 0 && min < 0.55 && max > 0.55, `${min} to ${max}`);

    const parameters = { edgeTypes: { strong: 0.6, weak: 0.1 }, attendance: 1, reinforcement: max };
    const [slow, random] = [new SlowSimulator(asked, parameters), generator(1)];
    let sum = 0;
    for (let world = 0; world < 400; world++) sum += await slow.campaign(() => leaders, random);
    t.ok(Math.abs(found.outlook.low.mean / (sum / 400) - 1) < 0.03);

    const ofLeaders = leaders.map((id) => ({ id, heard: false }));
    const others = request.heard.filter(({ id }) => !leaders.includes(id)).reverse();
    t.strictSame(
      await run({ ...asked, heard: [...others, ...ofLeaders] }),
      found,
      "neither order nor attendees' answers matter",
    );
  },
);

t.test(
  'it says when a range is pushed against its end, and when the answers narrow nothing',
  async (t) => {
    const { request } = runProgramme(problemWith({ min: 0.6, max: 0.6 }), [leaders], 5);
    const within = (min, max, changes) =>
      run({ ...request, model: modelWith({ min, max }), ...changes });
    const pushes = ({ warnings }) =>
      warnings
        .filter(({ reason }) => reason === 'pushed_to_end')
        .map(({ values }) => JSON.parse(values));
    t.strictSame(pushes(await within(0, 0.5)), [{ type: 'strong', end: 'max', value: 0.5 }]);
    t.strictSame(pushes(await within(0.65, 1)), [{ type: 'strong', end: 'min', value: 0.65 }]);
    t.strictSame(pushes(await within(0.05, 0.99)), []);
    t.ok(reasons(await within(0.59, 0.61)).includes('nothing_narrowed'));

    const few = (heard) => within(0, 0.5, { heard: ids(4, 20).map((id) => ({ id, heard })) });
    const fromYes = await few(true);
    t.ok(reasons(fromYes).includes('too_few_answers'));
    t.strictSame(fromYes, await few(false), 'a few answers leave no trace');

    const cancel = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && cancel.abort();
    const stopped = await run(
      { ...request, model: modelWith({ min: 0, max: 0.5 }) },
      { cancel: cancel.signal, onProgress },
    );
    t.strictSame(
      [
        stopped.stopReason,
        stopped.fit,
        stopped.turnout.attended,
        stopped.model.edgeTypes.strong.probability,
      ],
      ['cancelled', undefined, 20, { min: 0, max: 0.5 }],
    );
  },
);

t.test('what makes no sense is refused, and no refusal holds an answer', async (t) => {
  const history = [came(['p1']), came(['p7'])];
  const yes = (id) => ({ id, heard: true });
  const kinds = (count) => ({
    network: {
      ...network,
      edges: network.edges.map((edge, at) => ({ ...edge, type: `k${at % count}` })),
    },
    model: {
      edgeTypes: Object.fromEntries(
        [...Array(count).keys()].map((at) => [`k${at}`, { probability: { min: 0, max: 0.5 } }]),
      ),
      stepsPerRound: 50,
    },
    heard: ids(200).map(yes),
  });
  for (const [changes, code, pointer] of [
    [{ history: [] }, 'invalid_history', '/history'],
    [{ rounds: 1 }, 'invalid_history', '/history'],
    [{ heard: [yes('p2'), yes('nobody')] }, 'invalid_survey', '/heard/1/id'],
    [{ heard: [yes('p2'), yes('p2')] }, 'invalid_survey', '/heard/1/id'],
    [{ model: { cascade: 'once' }, afterSteps: 1 }, 'invalid_survey', '/afterSteps'],
    [{ afterSteps: 10_001 }, 'limit_exceeded', '/afterSteps'],
    [kinds(8), 'limit_exceeded', '/model/edgeTypes'],
    [kinds(7), 'use_a_job', '/network'],
  ]) {
    const context = { ...localContext(), synchronousSeconds: 25 };
    const error = await checkReview({ ...line, history, ...changes }, context).catch(
      (error) => error,
    );
    t.strictSame([error.code, error.errors[0].pointer], [code, pointer]);
    t.notMatch(JSON.stringify(error.errors), /true/);
  }
  await t.resolves(
    checkReview({ ...line, history, ...kinds(16), heard: undefined }, localContext()),
  );
});
