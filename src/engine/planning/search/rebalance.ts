// With reinforcement, the lists that are good for one case are far from those for another, and a single
// response seldom lands on the best compromise. So more are tried, each leaning to where the last did worst.
import { only, type Mixture } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import { MAX_RISK_AVERSION } from '../../policy/policy.js';
import type { RatioGame } from './ratio-game.js';

const TRIES = 5;
/** A worst point that is not yet in the mixture joins it with this weight. */
const NEWCOMER = 0.15;
/** How fast a point loses weight as its ratio rises above the worst. */
const PACE = 15;

function scaledToOne(mixture: Mixture<Point>): Mixture<Point> {
  const total = mixture.reduce((sum, { probability }) => sum + probability, 0);
  return mixture.map(({ item, probability }) => ({ item, probability: probability / total }));
}

/** Adds rows to the game, and their worst points to its suspects, until a row's worst ratio is `enough`. */
export async function rebalance(
  game: RatioGame,
  adversary: Mixture<Point>,
  enough: number,
): Promise<void> {
  let [mixture, best] = [adversary, -Infinity];
  for (let tries = 0; tries < TRIES && best < enough; tries++) {
    const row = await game.respond(mixture, MAX_RISK_AVERSION);
    const point = await game.worstColumn(only(row), best);
    if (!mixture.some(({ item }) => item === point))
      mixture = [...mixture, { item: point, probability: NEWCOMER }];
    const [ratios] = await game.payoffs(
      [row],
      mixture.map(({ item }) => item),
    );
    const worst = Math.min(...ratios);
    best = Math.max(best, worst);
    mixture = scaledToOne(
      mixture.map(({ item, probability }, i) => ({
        item,
        probability: probability * Math.exp(PACE * (worst - ratios[i])),
      })),
    );
  }
}
