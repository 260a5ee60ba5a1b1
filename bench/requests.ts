// Other requests through HTTP, on two workers: known parameters, invitations, and many edge types.
import type { Invitation } from '../schemas/invitation.js';
import type { Plan } from '../schemas/plan.js';
import type { Problem, Round } from '../schemas/problem.js';
import { generator } from '../src/common/random.js';
import { paperProblem } from '../src/engine/examples/problems.js';
import { smallWorld } from '../src/engine/examples/small-world.js';
import { planRow } from './plans.js';
import type { Row } from './row.js';
import { percentile, timed, withWarmService, type Service } from './service.js';
import { SlowSimulator } from './slow-simulator.js';

const CENTRE = { edgeTypes: { strong: 0.5, weak: 0.2 }, attendance: 0.5 };

async function invitationRow(service: Service): Promise<Row> {
  const problem = paperProblem(smallWorld(200, 3, 1));
  const { policy } = (await service.call<Plan>('/v1/plans', problem)).sampled;
  const explain = ['p1', 'p2', 'p3', 'p4', 'p5'];
  const waits: number[] = [];
  const ask = async (history: Round[]): Promise<string[]> => {
    const body = { ...problem, policy, history, explain };
    const { seconds, value } = await timed(() => service.call<Invitation>('/v1/invitations', body));
    waits.push(1000 * seconds);
    return value.invite;
  };
  const simulator = new SlowSimulator(problem, CENTRE);
  for (let campaign = 0; campaign < 40; campaign++)
    await simulator.campaign(ask, generator(campaign));
  return {
    work: 'Next invitation with alternates and explanations, 200 people',
    result: `${percentile(waits, 0.5).toFixed(1)} ms; 99th percentile ${percentile(waits, 0.99).toFixed(1)} ms`,
  };
}

/** The paper's problem with its ties dealt out among more types. */
function withTypes(count: number): Problem {
  const problem = paperProblem();
  const random = generator(count);
  const edgeTypes = Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `t${i}`,
      { probability: i % 2 ? { min: 0, max: 0.4 } : { min: 0.2, max: 0.8 }, width: 0.4 },
    ]),
  );
  const edges = problem.network.edges.map((edge) => ({
    ...edge,
    type: `t${Math.floor(random() * count)}`,
  }));
  return {
    ...problem,
    network: { ...problem.network, edges },
    model: { ...problem.model, edgeTypes },
  };
}

function withKnownParameters(): Problem {
  const probability = { min: 0.6, max: 0.6 };
  const model = { edgeTypes: { strong: { probability }, weak: { probability, existence: 0.1 } } };
  return { ...paperProblem(smallWorld(500, 3, 1)), model };
}

export async function* run(): AsyncGenerator<Row> {
  for (const count of [4, 6]) yield planRow([`${count} edge types`, withTypes(count)]);
  yield planRow(['known parameters', withKnownParameters()]);
  yield withWarmService(2, invitationRow);
}
