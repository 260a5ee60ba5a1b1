// A review of 500 people with two kinds of tie, through HTTP, on two threads.
import type { Model } from '../schemas/problem.js';
import type { Review } from '../schemas/review.js';
import { paperProblem } from '../src/engine/examples/problems.js';
import { school } from './networks.js';
import { runProgramme, withCoins } from './reproduce/reviews/trial.js';
import type { Row } from './row.js';
import { timed, withWarmService } from './service.js';

const MODELS: [name: string, changes: Model][] = [
  ["the paper's problem", {}],
  ['with reinforcement', { reinforcement: { min: 0, max: 0.9 } }],
];

export function run(): Promise<Row[]> {
  const paper = paperProblem(school(500, 1));
  const ids = paper.network.nodes.map(({ id }) => id);
  const lists = Array.from({ length: paper.rounds }, (_, round) =>
    ids.slice(4 * round, 4 * round + 4),
  );
  return withWarmService(2, async (service) => {
    const rows: Row[] = [];
    for (const [name, changes] of MODELS) {
      const trial = runProgramme({ ...paper, model: { ...paper.model, ...changes } }, lists, 1);
      const seconds: string[] = [];
      // Answers that fit nowhere are the slowest, since every cell must be tried.
      for (const body of [trial.request, withCoins(trial, 1)])
        seconds.push(
          (await timed(() => service.call<Review>('/v1/reviews', body))).seconds.toFixed(1),
        );
      rows.push({
        work: `Review of 500 people, ${name}`,
        result: `${seconds[0]} s; ${seconds[1]} s for coin tosses`,
      });
    }
    return rows;
  });
}
