// Runs a method on the planner's game until it converges or must stop.
import { setImmediate } from 'node:timers/promises';
import type { Iteration, StopReason } from '../../../../schemas/plan.js';
import type { Options } from '../../../../schemas/problem.js';
import { refusal } from '../../../common/messages/refusal.js';
import { doubleOracle } from '../../game/double-oracle.js';
import { ellipsoid } from '../../game/ellipsoid.js';
import { only, type Method, type MethodStep } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import { METHOD_LIMITS } from '../../model/limits.js';
import type { FlatModel } from '../../model/model.js';
import { MAX_COMPONENTS } from '../../policy/policy.js';
import type { Computation } from '../computation/computation.js';
import type { RatioGame, PolicyRow } from './ratio-game.js';

/** The rest of the time limit is kept for finding and measuring the worst cases. */
export const SEARCH_TIME_SHARE = 0.65;
const [MAX_ELLIPSOID_POINTS] = METHOD_LIMITS.ellipsoidPoints;
const BUSY_MILLISECONDS = 2;

/** The first row is the answer if there is no time for a better one. */
export interface Start {
  rows: PolicyRow[];
  columns: Point[];
}

export interface GameSolution extends Pick<MethodStep<PolicyRow, Point>, 'strategy' | 'adversary'> {
  iterations: Iteration[];
  stopReason: StopReason;
}

export function checkMethod(method: Options['method'], model: FlatModel, gridPoints: number): void {
  if (method !== 'ellipsoid') return;
  if (model.reinforcement.max > 0) throw refusal('ellipsoid_reinforcement', '/options/method');
  const rounds = model.rounds - model.pastRounds;
  if (rounds > 1) throw refusal('ellipsoid_rounds', '/options/method', { rounds });
  if (gridPoints > MAX_ELLIPSOID_POINTS)
    throw refusal('ellipsoid_points', '/options/method', {
      points: gridPoints,
      most: MAX_ELLIPSOID_POINTS,
    });
}

/** The ellipsoid's cuts are made on this thread, so they give way to other requests and to a stop. */
function pauses(computation: Computation): () => Promise<void> {
  let busySince = -Infinity;
  return async () => {
    if (performance.now() < busySince + BUSY_MILLISECONDS) return;
    await setImmediate();
    computation.checkpoint();
    busySince = performance.now();
  };
}

function methodFor(
  computation: Computation,
  game: RatioGame,
  start: Start,
): Method<PolicyRow, Point> {
  const { grid, options } = computation;
  const { tolerance } = computation.effort;
  if (options.method !== 'ellipsoid') {
    return doubleOracle(game, start, tolerance);
  }
  const limits = { tolerance, columnsPerResponse: MAX_COMPONENTS, pause: pauses(computation) };
  return ellipsoid(game, { row: start.rows[0], columns: grid.all() }, limits);
}

export async function solve(
  computation: Computation,
  game: RatioGame,
  start: Start,
): Promise<GameSolution> {
  const { grid, effort } = computation;
  const solution: GameSolution = {
    strategy: only(start.rows[0]),
    adversary: only(grid.middle()),
    iterations: [],
    stopReason: 'converged',
  };
  if (grid.size === 1) {
    // The midpoint policy is then the reference itself.
    return { ...solution, iterations: [{ worstCase: 1, gameValue: 1, bestResponse: 1 }] };
  }

  let lowerBound = -Infinity;
  await computation.whileThereIsTime(SEARCH_TIME_SHARE, async () => {
    for await (const step of methodFor(computation, game, start)) {
      const { strategy, adversary, converged, ...figures } = step;
      const iteration = solution.iterations.push(figures);
      if (converged || step.worstCase > lowerBound) {
        Object.assign(solution, { strategy, adversary });
        lowerBound = step.worstCase;
      }
      const upperBound = Math.max(lowerBound, step.gameValue, step.bestResponse);
      computation.tellProgress({ iteration, lowerBound, upperBound });
      if (!converged && iteration === effort.maxIterations) {
        solution.stopReason = 'iterationLimit';
        return;
      }
    }
  });
  return solution;
}
