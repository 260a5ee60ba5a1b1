// Classic influence maximisation (one round, `once`, 50 invitations) beside a plain lazy greedy.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Evaluation } from '../schemas/evaluation.js';
import type { Network } from '../schemas/network.js';
import type { Plan } from '../schemas/plan.js';
import type { Options, Problem } from '../schemas/problem.js';
import { generator } from '../src/common/random.js';
import { smallWorld } from '../src/engine/examples/small-world.js';
import { pointOf } from '../src/engine/model/axes.js';
import { compile } from '../src/engine/model/compile.js';
import type { FlatModel } from '../src/engine/model/model.js';
import { effortFor } from '../src/engine/planning/computation/effort.js';
import { Chooser } from '../src/engine/greedy/chooser.js';
import { greedyAt } from '../src/engine/policy/policy.js';
import type { Row } from './row.js';
import { percentile, timed, withWarmService } from './service.js';
import { SlowSimulator } from './slow-simulator.js';

const PLAIN_WORLDS = 200;

/** Reads lines of "source target probability", and skips any others. */
function readArcs(file: string): Network {
  const edges = readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields.length === 3)
    .map(([source, target, probability]) => ({ source, target, probability: Number(probability) }));
  const ids = new Set(edges.flatMap(({ source, target }) => [source, target]));
  return { directed: true, nodes: [...ids].map((id) => ({ id })), edges };
}

function syntheticArcs(): Network {
  const network = smallWorld(15_000, 2, 1);
  return {
    ...network,
    edges: network.edges.map(({ source, target }) => ({ source, target, probability: 0.25 })),
  };
}

/** Lazy greedy on the slow simulator, in worlds whose live arcs are drawn beforehand. */
function plainLazyGreedy(problem: Problem): string[] {
  const simulator = new SlowSimulator(problem, { edgeTypes: {}, attendance: 1 });
  const random = generator(1);
  const worlds = Array.from(
    { length: PLAIN_WORLDS },
    () => new Set(simulator.arcs.filter(({ low }) => random() < low)),
  );
  const total = (invited: string[]): number =>
    worlds.reduce((sum, live) => sum + simulator.spread([invited], (arc) => live.has(arc)), 0);
  const queue = problem.network.nodes.map(({ id }) => ({ id, gain: total([id]), seen: 0 }));
  const chosen: string[] = [];
  for (let reached = 0; chosen.length < problem.invitesPerRound;) {
    const [best] = queue.sort((a, b) => b.gain - a.gain);
    if (best.seen === chosen.length) {
      chosen.push(best.id);
      reached += best.gain;
      queue.shift();
    } else {
      Object.assign(best, { gain: total([...chosen, best.id]) - reached, seen: chosen.length });
    }
  }
  return chosen;
}

async function medianSeconds(work: (seed: number) => unknown): Promise<number> {
  const seconds = [];
  for (let seed = 1; seed <= 5; seed++) seconds.push((await timed(() => work(seed))).seconds);
  return percentile(seconds, 0.5);
}

/** From a compiled problem to the list, on one thread, loading the kernel included. */
function secondsToSelect(model: FlatModel, effort: Options['effort']): Promise<number> {
  const { blocks } = effortFor({ effort }, model, 1);
  return medianSeconds((seed) =>
    new Chooser(model).follow(greedyAt(pointOf([], { attendance: 1 }), seed, blocks)),
  );
}

export async function run(file?: string): Promise<Row[]> {
  const network = file ? readArcs(file) : syntheticArcs();
  const problem: Problem = { network, model: { cascade: 'once' }, rounds: 1, invitesPerRound: 50 };
  const { model } = compile(problem);
  const [selection, fast] = [
    await secondsToSelect(model, 'standard'),
    await secondsToSelect(model, 'fast'),
  ];
  const plain = await timed(() => plainLazyGreedy(problem));

  return withWarmService(2, async (service) => {
    const spreads: number[] = [];
    const request = await medianSeconds(async (seed) => {
      spreads.push(
        (await service.call<Plan>('/v1/plans', { ...problem, options: { seed } })).worstCase.spread
          .mean,
      );
    });
    const subject = { schedule: [{ invite: plain.value }] };
    const { worstCase } = await service.call<Evaluation>('/v1/evaluations', {
      ...problem,
      subject,
      options: { seed: 1 },
    });
    const name = `${file ? basename(file) : 'small world'}, ${model.people.toLocaleString('en')} people`;
    return [
      {
        work: `50 invitations: ${name}`,
        result: `spread ${Math.min(...spreads).toFixed(0)}–${Math.max(...spreads).toFixed(0)}; selection ${selection.toFixed(3)} s, or ${fast.toFixed(3)} s at fast effort; whole request ${request.toFixed(2)} s`,
      },
      {
        work: `The same by plain lazy greedy, ${PLAIN_WORLDS} worlds`,
        result: `spread ${worstCase.spread.mean.toFixed(0)}; selection ${plain.seconds.toFixed(1)} s, ${(plain.seconds / selection).toFixed(0)} times as long`,
      },
    ];
  });
}
