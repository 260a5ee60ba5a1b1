// The search for a strategy, from the first look to the best single policy.
import { itemsOf, type Mixture } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import { pureCandidate } from './best-pure.js';
import type { RatioGame, PolicyRow } from './ratio-game.js';
import { solve, type GameSolution, type Start } from './solve.js';

export interface Found extends GameSolution {
  /** The row that is likely to be the best single policy. */
  candidate: PolicyRow;
  /** Where a worst case is likely, besides the corners. */
  suspects: Point[];
}

export async function searchFrom(
  computation: Computation,
  game: RatioGame,
  start: Start,
): Promise<Found> {
  computation.tellProgress({ phase: 'searching' });
  const solution = await solve(computation, game, start);
  const candidate = await pureCandidate(computation, game, solution);
  const suspects = solution.iterations.length > 0 ? itemsOf(solution.adversary) : [];
  return { ...solution, candidate, suspects };
}

/**
 * Searches from the midpoint policy. `rivals` will be judged beside the strategy, so they get a
 * first look too.
 */
export async function search(
  computation: Computation,
  game: RatioGame,
  rivals: Mixture<Subject>[],
): Promise<Found & { midpoint: PolicyRow }> {
  const { race } = game;
  race.getReady();
  const midpoint = await game.midpoint();
  await race.firstLook({ main: midpoint.alone, others: rivals });
  // The sweep will want these, so they fill the workers' idle moments. If they fail, so will it.
  const early = rivals.length > 0 ? [midpoint.subject, ...rivals.flatMap(itemsOf)] : [];
  if (computation.grid.size > 1) race.sweep.score(early, true).catch(() => undefined);
  const start = { rows: [midpoint], columns: [computation.grid.middle()] };
  return { ...(await searchFrom(computation, game, start)), midpoint };
}
