// With reinforcement, the lists that are good for one case are far from those for another, and a single
// response seldom lands on the best compromise. So more are tried, each leaning to where the last did worst.
import { itemsOf, type Mixture } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import { MAX_RISK_AVERSION } from '../../policy/policy.js';
import type { PolicyRow, RatioGame } from './ratio-game.js';

const TRIES = 4;
/** A worst point that the adversary did not play joins its mixture with this weight. */
const NEWCOMER = 0.15;
/** How far a point's weight moves for each unit by which its ratio lies under the worst's. */
const PACE = 20;

/** Adds more rows to the game. */
export async function rebalance(game: RatioGame, adversary: Mixture<Point>): Promise<void> {
  const points = [...new Set([...itemsOf(adversary), ...game.suspects])];
  let weights = points.map((_, i) => adversary.at(i)?.probability ?? 0);
  const respond = (): Promise<PolicyRow> => {
    const total = weights.reduce((sum, weight) => sum + weight);
    const mixture = points.map((item, i) => ({ item, probability: weights[i] / total }));
    return game.respond(
      mixture.filter(({ probability }) => probability > 0),
      MAX_RISK_AVERSION,
    );
  };
  let row = await respond();
  for (let tries = 0; tries < TRIES; tries++) {
    const [ratios] = await game.payoffs([row], points);
    const worst = Math.min(...ratios);
    const total = weights.reduce((sum, weight) => sum + weight);
    weights = weights.map((weight, i) =>
      ratios[i] === worst
        ? weight / total || NEWCOMER
        : (weight / total) * Math.exp(PACE * (worst - ratios[i])),
    );
    row = await respond();
  }
}
