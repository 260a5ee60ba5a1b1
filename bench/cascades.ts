// Cascades a second on one thread, every draw fresh, beside the slow simulator.
import type { Problem } from '../schemas/problem.js';
import { HISTORIES_PER_BATCH } from '../src/engine/model/codes.js';
import { WORLDS_PER_HISTORY } from '../src/engine/model/batch.js';
import { generator } from '../src/common/random.js';
import { Simulator } from '../src/engine/cascade/simulator.js';
import { compile } from '../src/engine/model/compile.js';
import { mean } from '../src/engine/planning/sampling/statistics.js';
import type { Row } from './row.js';
import { SlowSimulator } from './slow-simulator.js';

const INVITED = [0, 1, 2, 3];

function randomProblem(people: number, arcs: number, probability: number): Problem {
  const random = generator(1);
  const anyone = (): string => String(Math.floor(random() * people));
  const edges = new Map<string, { source: string; target: string; probability: number }>();
  while (edges.size < arcs) {
    const [source, target] = [anyone(), anyone()];
    if (source !== target) edges.set(`${source} ${target}`, { source, target, probability });
  }
  const nodes = Array.from({ length: people }, (_, person) => ({ id: String(person) }));
  const network = { directed: true, nodes, edges: [...edges.values()] };
  return { network, model: { cascade: 'once' }, rounds: 1, invitesPerRound: INVITED.length };
}

/** Repeats some work for a second. Gives the repeats a second, and the mean of what it returned. */
function repeat(work: (count: number) => number): { rate: number; average: number } {
  const start = performance.now();
  let [count, sum] = [0, 0];
  while (performance.now() < start + 1000) for (let i = 0; i < 100; i++) sum += work(count++);
  return { rate: (1000 * count) / (performance.now() - start), average: sum / count };
}

function row(probability: number): Row {
  const problem = randomProblem(150, 700, probability);
  const { model, names } = compile(problem);
  const simulator = new Simulator(model);
  simulator.moveTo([1, 0]);
  const schedules = new Int32Array(
    Array.from({ length: HISTORIES_PER_BATCH }, () => INVITED).flat(),
  );
  const fast = repeat((batch) => mean(simulator.score(1, batch, [schedules]).spreads));
  const rate = fast.rate * HISTORIES_PER_BATCH * WORLDS_PER_HISTORY;

  const baseline = new SlowSimulator(problem, { edgeTypes: {}, attendance: 1 });
  const random = generator(2);
  const attendees = [INVITED.map((person) => names.ids[person])];
  const slow = repeat(() => baseline.spread(attendees, (arc) => random() < arc.low));
  return {
    work: `Cascades a second: 150 people, 700 arcs, p = ${probability}`,
    result: `${(rate / 1e6).toFixed(1)} million, ${(rate / slow.rate).toFixed(0)} times the slow simulator; spread ${fast.average.toFixed(1)} against its ${slow.average.toFixed(1)}`,
  };
}

export async function run(): Promise<Row[]> {
  return [row(0.1), row(0.3)];
}
