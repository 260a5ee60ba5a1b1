// Not in the paper: dynamic greedy and DOSIM against the true optimum, all computed exactly. Backward
// induction over every invitation, no-show and observation gives the best adaptive policy, and dosim's
// policies are run on every history that they can meet, so no spread is sampled.
import type { Problem } from '../../schemas/problem.js';
import { paperProblem } from '../../src/engine/examples/problems.js';
import { parametersOf } from '../../src/engine/model/axes.js';
import { compile } from '../../src/engine/model/compile.js';
import { ParameterGrid } from '../../src/engine/model/grid.js';
import type { Context } from '../../src/engine/planning/computation/context.js';
import { plan } from '../../src/engine/planning/plan.js';
import { mean } from '../../src/engine/planning/sampling/statistics.js';
import { bestWorstCase, knownOptima, mixedSpreads } from '../optimum/robust.js';
import { CampaignTree, type ByPoint } from '../optimum/tree.js';
import { exact, Figure } from './figure.js';
import { tinyNetwork } from './networks.js';
import { following, greedyPolicy, highestDegrees } from './policies.js';
import type { Study } from './study.js';

const SHAPES = [
  { rounds: 3, invitesPerRound: 1 },
  { rounds: 2, invitesPerRound: 2 },
];
/** The grid is the corners of the box. */
const GRID_STEP = 1;

/** Shares of the optimum that knows the parameters: greedy's at each point, and the others' worst. */
export async function againstOptimum(
  problem: Problem,
  context: Context,
): Promise<{ greedy: ByPoint; worst: Record<string, number>; reported: number }> {
  const { model, names } = compile(problem);
  const grid = new ParameterGrid(model, problem.options?.gridStep ?? GRID_STEP);
  const points = grid.all();
  const parameters = points.map((point) => parametersOf(point, names));
  const tree = new CampaignTree(problem, parameters);
  const optima = knownOptima(tree);
  const spreadsOf = (policy: string): ByPoint => tree.follow(following(problem, policy));
  const worstOf = (spreads: ByPoint): number => Math.min(...spreads.map((s, i) => s / optima[i]));

  const made = await plan(problem, context);
  const mixture = made.strategy.map(({ policy, probability }) => ({
    item: spreadsOf(policy),
    probability,
  }));
  return {
    greedy: points.map((point, i) => spreadsOf(greedyPolicy(problem, point))[i] / optima[i]),
    worst: {
      'Best possible': await bestWorstCase(tree, optima),
      DOSIM: worstOf(mixedSpreads(mixture)),
      Midpoint: worstOf(spreadsOf(greedyPolicy(problem, grid.centre()))),
      Degree: worstOf(tree.follow(highestDegrees(problem))),
    },
    reported: made.worstCase.ratio,
  };
}

export async function optimum({ each, seeds, scale, context }: Study): Promise<Figure[]> {
  const shared = { xLabel: 'Rounds × invitations', yLabel: 'Share of the optimum', digits: 3 };
  const figureOf = (name: string, title: string): Figure => new Figure({ name, title, ...shared });
  const known = figureOf('optimum-greedy', 'Greedy that knows the parameters, against the optimum');
  const robust = figureOf('optimum-robust', 'Worst cases, against the optimum');
  const networks = seeds.map((seed) => ({ name: `${scale.tinyPeople} people`, seed }));
  await each(networks, async ({ name, seed }) => {
    for (const shape of SHAPES) {
      const options = { ...scale.options, gridStep: GRID_STEP, seed };
      const problem = { ...paperProblem(tinyNetwork(scale.tinyPeople, seed)), ...shape, options };
      const { greedy, worst, reported } = await againstOptimum(problem, context);
      const setting = `${shape.rounds} × ${shape.invitesPerRound}`;
      known.add(name, setting, {
        'Mean over the corners': exact(mean(greedy)),
        'At its worst corner': exact(Math.min(...greedy)),
      });
      for (const [series, share] of Object.entries({ ...worst, 'DOSIM, as reported': reported })) {
        robust.add(name, setting, { [series]: exact(share) });
      }
    }
  });
  return [known, robust];
}
