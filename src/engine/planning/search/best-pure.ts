// Looks for the policy that does best with no lottery at all.
import { itemsOf, type Mixture } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import type { Race } from './race.js';
import type { RatioGame, PolicyRow } from './ratio-game.js';
import { rebalance } from './rebalance.js';
import type { GameSolution } from './solve.js';

const TIME_SHARE = 0.72;
/** A compromise may be nobody's best response on average, so risk-averse responses are tried too. */
const RISK_AVERSIONS = [8, 20];

/** The row, among all that were made, whose worst payoff at the suspect points is highest. */
export async function pureCandidate(
  computation: Computation,
  game: RatioGame,
  solution: GameSolution,
): Promise<PolicyRow> {
  let best = solution.strategy[0].item;
  if (solution.strategy.length === 1) return best;
  await computation.whileThereIsTime(TIME_SHARE, async () => {
    for (const aversion of RISK_AVERSIONS) await game.respond(solution.adversary, aversion);
    if (computation.model.reinforcement.max > 0) {
      const mixed = Math.max(...solution.iterations.map(({ worstCase }) => worstCase));
      await rebalance(game, solution.adversary, mixed - computation.effort.tolerance);
    }
    const floors = async (rows: PolicyRow[], points: Point[]): Promise<number[]> =>
      (await game.payoffs(rows, points)).map((payoffs) => Math.min(...payoffs));

    // A floor at the adversary's points bounds the floor at all suspects, so few rows need the latter.
    const { rows } = game;
    const bounds = await floors(rows, itemsOf(solution.adversary));
    let bestFloor = -Infinity;
    for (const i of [...rows.keys()].sort((a, b) => bounds[b] - bounds[a])) {
      if (bounds[i] <= bestFloor) break;
      const [floor] = await floors(
        [rows[i]],
        [...new Set([...game.suspects, ...itemsOf(solution.adversary)])],
      );
      if (floor > bestFloor) [best, bestFloor] = [rows[i], floor];
    }
  });
  return best;
}

/** The row whose worst point is best. The race's samples decide, so that fresh ones do not flatter the winner. */
export function bestOf(
  { grid }: Computation,
  race: Race,
  rows: PolicyRow[],
  points: Map<Mixture<Subject>, Point>,
): PolicyRow {
  const floor = ({ alone }: PolicyRow): number =>
    grid.size === 1 ? 1 : race.sample.compare(alone, points.get(alone) ?? grid.middle()).ratio;
  return rows.reduce((best, row) => (floor(row) > floor(best) ? row : best));
}
