// CAMPAIGN_SEED and CAMPAIGN_RUNS make another or a longer search.
import { isDeepStrictEqual } from 'node:util';
import t from 'tap';
import { begin, correctRound, reportRound, update, withdrawRound } from '#src/campaign/record.js';
import { stateOf } from '#src/campaign/state.js';
import { workOn } from '#src/campaign/work.js';
import {
  factsIn,
  factsOf,
  MOVE_NAMES,
  PROBLEM,
  randomSequences,
} from '../support/plain-campaign.js';
import { moved, reopened } from '../support/record-moves.js';

const facts = (record) => factsOf(stateOf(record).problem, stateOf(record));
const came = (ids, more) => ({ invited: ids, attended: ids, ...more });

t.test(
  'random sequences agree with a plain ledger, and a report can always be undone',
  async (t) => {
    const { CAMPAIGN_SEED = 1, CAMPAIGN_RUNS = 100 } = process.env;
    const sequences = randomSequences({
      seed: +CAMPAIGN_SEED,
      numRuns: +CAMPAIGN_RUNS,
      length: 25,
    });
    t.same(new Set(sequences.flat().map(({ name }) => name)), new Set(MOVE_NAMES));
    for (const moves of sequences) {
      let work = workOn(PROBLEM);
      const trail = [];
      const agree = (found, wanted) =>
        isDeepStrictEqual(found, wanted) || t.strictSame(found, wanted, trail.join(', '));
      for (const move of moves) {
        trail.push(move.name);
        const before = work.record;
        work = reopened({ ...work, record: moved(before, move) });
        agree(facts(work.record), factsIn(move.ledger));
        if (move.name === 'report')
          agree(stateOf(withdrawRound(work.record, move.round)), stateOf(before));
        if (move.name === 'erase') agree(JSON.stringify(work).includes(move.body.person), false);
      }
    }
  },
);

t.test('what a withdrawn round brought stays only while an earlier round names it', async (t) => {
  const [a, b] = PROBLEM.network.nodes.map(({ id }) => id);
  const edge = (source, target) => ({ source, target, type: 'tie' });
  const brought = {
    newNodes: [{ id: 'n', eligible: false }, { id: 'm' }, { id: 'o' }],
    newEdges: [edge(a, 'm'), edge('o', b)],
  };
  let record = reportRound(reportRound(begin(PROBLEM), 1, came([a])), 2, came([b], brought));
  record = correctRound(
    record,
    1,
    came([a, 'n'], { observations: [{ source: a, target: 'm', quantile: 2 }] }),
  );
  record = withdrawRound(record, 2);
  const { network } = stateOf(record).problem;
  t.strictSame(network.nodes.slice(9), [{ id: 'n', eligible: false }, { id: 'm' }]);
  t.strictSame(network.edges.slice(9), [edge(a, 'm')]);
  t.equal(stateOf(record).history[0].observations.length, 1);
  t.strictSame(stateOf(withdrawRound(record, 1)).problem.network, PROBLEM.network);
});

t.test(
  'someone who is barred stays so through a withdrawal and a new network without them',
  async (t) => {
    const report = came([], { newNodes: [{ id: 'n' }] });
    const barred = update(reportRound(begin(PROBLEM), 1, report), { unavailable: ['n'] });
    const replaced = update(withdrawRound(barred, 1), { network: { ...PROBLEM.network } });
    t.same(stateOf(replaced).unavailable, []);
    t.same(stateOf(reportRound(replaced, 1, report)).unavailable, ['n']);
  },
);

t.test(
  'a bar on someone whose round is withdrawn outlasts a change to the other bars',
  async (t) => {
    const network = { directed: true, nodes: [{ id: 'a' }, { id: 'b' }], edges: [] };
    const report = came(['a'], { newNodes: [{ id: 'n' }] });
    const held = reportRound(
      begin({ network, model: {}, rounds: 2, invitesPerRound: 1 }),
      1,
      report,
    );
    const withdrawn = withdrawRound(update(held, { unavailable: ['n'] }), 1);
    const again = reportRound(update(withdrawn, { unavailable: ['b'] }), 1, report);
    t.same(stateOf(again).unavailable, ['b', 'n']);
    t.same(stateOf(update(again, { unavailable: [] })).unavailable, []);
  },
);
