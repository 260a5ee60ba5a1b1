// What each aversion costs and gains, judged by the slow simulator, on the networks whose people have a
// `grade`. Ten leaders all attend one round, every tie is tried once with one chance, and people count as 1.
import type { Plan } from '../schemas/plan.js';
import type { Problem } from '../schemas/problem.js';
import { generator } from '../src/common/random.js';
import { labelOf } from '../src/engine/model/groups.js';
import { plan } from '../src/engine/planning/plan.js';
import { localContext } from './local.js';
import { SEEDS, type Named } from './plans.js';
import type { Row } from './row.js';
import { SlowSimulator } from './slow-simulator.js';

const AVERSIONS = [0, 1, 3, 8];
const WORLDS = 20_000;
const LABEL = 'grade';
const CHANCE = 0.1;

function oneRound({ network }: Problem): Problem {
  const edges = network.edges.map(({ source, target }) => ({
    source,
    target,
    probability: CHANCE,
  }));
  return {
    network: { ...network, edges },
    model: { cascade: 'once' },
    rounds: 1,
    invitesPerRound: 10,
  };
}

function judge(
  problem: Problem,
  { bestPure, worstCase }: Plan,
): { spread: number; leastShare: number } {
  const simulator = new SlowSimulator(problem, worstCase.parameters);
  const reached = new Map<string, number>();
  const count = (id: string): unknown => reached.set(id, (reached.get(id) ?? 0) + 1 / WORLDS);
  const random = generator(1);
  let spread = 0;
  for (let i = 0; i < WORLDS; i++) {
    const { attempt, hold } = simulator.world(random);
    const { attended } = hold(bestPure.invite);
    attended.forEach(count);
    // Only those who have not heard are tried.
    spread +=
      simulator.spread(
        [attended],
        (arc, step) => attempt(arc, step) && Boolean(count(arc.target)),
      ) / WORLDS;
  }
  const { nodes } = problem.network;
  const shares = [...new Set(nodes.flatMap((node) => labelOf(node, LABEL) ?? []))].map((value) => {
    const members = nodes.filter((node) => labelOf(node, LABEL) === value);
    return members.reduce((sum, { id }) => sum + (reached.get(id) ?? 0), 0) / members.length;
  });
  return { spread, leastShare: Math.min(...shares) };
}

export async function* run(problems: Named[]): AsyncGenerator<Row> {
  for (const [name, given] of problems) {
    if (!given.network.nodes.some((node) => labelOf(node, LABEL))) continue;
    const problem = oneRound(given);
    for (const aversion of AVERSIONS) {
      let [spread, leastShare] = [0, 0];
      for (const seed of SEEDS) {
        const made = await plan(
          { ...problem, fairness: { label: LABEL, aversion }, options: { seed } },
          localContext(),
        );
        const judged = judge(problem, made);
        spread += judged.spread / SEEDS.length;
        leastShare += judged.leastShare / SEEDS.length;
      }
      const result = `spread ${spread.toFixed(1)}; least share ${(100 * leastShare).toFixed(1)}%`;
      yield { work: `Fairness with aversion ${aversion}: ${name}`, result };
    }
  }
}
