// Whom to interview next, through HTTP, when a fifth of the people have answered.
import type { Interviews } from '../schemas/interview.js';
import type { Network } from '../schemas/network.js';
import { paperProblem } from '../src/engine/examples/problems.js';
import { hubs, school } from './networks.js';
import { Fieldwork, truthOf } from './reproduce/interviews/fieldwork.js';
import type { Row } from './row.js';
import { percentile, timed, withWarmService, type Service } from './service.js';

const SIZES = [
  { people: 500, calls: 200 },
  { people: 50_000, calls: 5 },
];

async function row(service: Service, name: string, whole: Network, calls: number): Promise<Row> {
  const fifth = [...whole.nodes.keys()].filter((person) => person % 25 < 5);
  const network = new Fieldwork(truthOf(whole), fifth).known();
  const body = { network, model: paperProblem().model, count: 4, options: { seed: 1 } };
  const waits: number[] = [];
  while (waits.length < calls) {
    const { seconds } = await timed(() => service.call<Interviews>('/v1/interviews', body));
    waits.push(1000 * seconds);
  }
  const [people, ties] = [network.nodes, network.edges].map(({ length }) =>
    length.toLocaleString('en'),
  );
  return {
    work: `Next interviews, ${name}, ${people} people and ${ties} known ties`,
    result: `${percentile(waits, 0.5).toFixed(1)} ms; slowest of ${calls} ${Math.max(...waits).toFixed(1)} ms`,
  };
}

export function run(): Promise<Row[]> {
  return withWarmService(2, async (service) => {
    const rows: Row[] = [];
    for (const { people, calls } of SIZES) {
      rows.push(await row(service, 'school', school(people, 1), calls));
      rows.push(await row(service, 'hubs', hubs(people, 1), calls));
    }
    return rows;
  });
}
