// Problems that differ only in their seats or rounds mostly have the same hard cases. So a policy that
// guards against the same points as an earlier one is tried first, and kept if it can be shown as good.
import { itemsOf, only, type Mixture } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import type { Policy } from '../../policy/policy.js';
import type { Computation } from '../computation/computation.js';
import type { Allocation } from './allocation.js';
import { RACE_TIME_SHARE } from './race.js';
import type { RatioGame, PolicyRow } from './ratio-game.js';
import { SEARCH_TIME_SHARE, type GameSolution, type Start } from './solve.js';

/** What a full search found, on the same grid. */
export interface Precedent {
  policy: Policy;
  adversary: Mixture<Point>;
  suspects: Point[];
  /** How far its policy's worst ratio lay under the ceiling. */
  gap: number;
  noise: Allocation['noise'];
}

/** No policy's worst case is above its average against an adversary, and greedy's response has the best average. */
async function ceiling(game: RatioGame, adversary: Mixture<Point>): Promise<number> {
  const [payoffs] = await game.payoffs([await game.respond(adversary, 0)], itemsOf(adversary));
  return adversary.reduce((sum, { probability }, i) => sum + probability * payoffs[i], 0);
}

async function floor(game: RatioGame, row: PolicyRow, points: Point[]): Promise<number> {
  return Math.min(...(await game.payoffs([row], points))[0]);
}

/** Records what a search found, for later scenarios. It gives undefined if time ran out. */
export async function setPrecedent(
  computation: Computation,
  game: RatioGame,
  { adversary }: GameSolution,
  candidate: PolicyRow,
): Promise<Precedent | undefined> {
  let precedent: Precedent | undefined;
  if (computation.cutShort || computation.grid.size === 1) return undefined;
  await computation.whileThereIsTime(RACE_TIME_SHARE, async () => {
    const suspects = [...new Set([...game.suspects, ...itemsOf(adversary)])];
    const gap = (await ceiling(game, adversary)) - (await floor(game, candidate, suspects));
    precedent = {
      policy: candidate.policy,
      adversary,
      suspects,
      gap,
      noise: game.race.allocation.noise,
    };
  });
  return precedent;
}

/**
 * Tries the precedent's policy on this problem. It is `kept` if it comes as near the ceiling here as
 * it did there. If not, a search can `start` from what has been tried. If the answer has neither,
 * time ran out.
 */
export async function followPrecedent(
  computation: Computation,
  game: RatioGame,
  { policy, adversary, suspects, gap, noise }: Precedent,
): Promise<{ kept?: PolicyRow; start?: Start }> {
  const here = (point: Point): Point => computation.grid.at(point);
  game.race.allocation.noise = noise;
  computation.tellProgress({ phase: 'searching' });
  let result = {};
  await computation.whileThereIsTime(SEARCH_TIME_SHARE, async () => {
    for (const point of suspects) game.suspects.add(here(point));
    const guarded = policy.components.map(({ point, probability }) => ({
      item: here(point),
      probability,
    }));
    const row = await game.respond(guarded, policy.riskAversion);
    const hardest = adversary.map(({ item, probability }) => ({ item: here(item), probability }));
    const most = await ceiling(game, hardest);
    const enough = most - gap - computation.effort.ratioError;
    const worst = await game.worstColumn(only(row), enough);
    const start = { rows: game.rows, columns: [...new Set([...itemsOf(hardest), worst])] };
    result = (await floor(game, row, [worst])) >= enough ? { kept: row } : { start };
  });
  return result;
}
