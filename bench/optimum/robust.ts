// The best worst case that any mixture of adaptive policies can have, against the true optima.
import { doubleOracle } from '../../src/engine/game/double-oracle.js';
import type { Game, Mixture } from '../../src/engine/game/game.js';
import type { ByPoint, CampaignTree } from './tree.js';

const TOLERANCE = 1e-4;

export function mixedSpreads(mixture: Mixture<ByPoint>): ByPoint {
  return mixture[0].item.map((_, point) =>
    mixture.reduce((sum, { item, probability }) => sum + probability * item[point], 0),
  );
}

/** At each point, the spread of the best policy that knows it. */
export function knownOptima(tree: CampaignTree): ByPoint {
  const points = [...tree.points.keys()];
  return points.map((point) => tree.optimum(points.map((i) => Number(i === point)))[point]);
}

/** The double oracle with exact responses. A row is a policy's spreads, and a column is a point. */
export async function bestWorstCase(tree: CampaignTree, optima: ByPoint): Promise<number> {
  const game: Game<ByPoint, number> = {
    riskAversion: 0,
    payoffs: async (rows, points) => rows.map((row) => points.map((i) => row[i] / optima[i])),
    bestResponse: async (adversary) => {
      const weights = optima.map(() => 0);
      for (const { item, probability } of adversary) weights[item] = probability / optima[item];
      return tree.optimum(weights);
    },
    worstColumn: async (strategy) => {
      const ratios = mixedSpreads(strategy).map((spread, i) => spread / optima[i]);
      return ratios.indexOf(Math.min(...ratios));
    },
  };
  const row = await game.bestResponse([{ item: 0, probability: 1 }]);
  let value = NaN;
  for await (const step of doubleOracle(game, { rows: [row], columns: [0] }, TOLERANCE)) {
    value = step.worstCase;
  }
  return value;
}
