// Risk aversion a passes each payoff through the concave utility −exp(−a · payoff).
import type { Mixture } from './game.js';
import { solveMatrixGame, type Equilibrium } from './matrix-game.js';

/** Below this, the utility is as good as straight. */
const NEUTRAL = 1e-6;
/** Far below the pivot the utility goes on in a straight line, to keep the linear program sound. */
const MAX_EXPONENT = 6;

/** The sure payoff that is as good as a mixture's: its average, or less if averse to risk. */
export function worth(mixture: Mixture<unknown>, payoffs: number[], aversion: number): number {
  const average = (values: number[]): number =>
    mixture.reduce((sum, { probability }, i) => sum + probability * values[i], 0);
  if (aversion < NEUTRAL) return average(payoffs);
  const least = Math.min(...payoffs);
  return (
    least -
    Math.log(average(payoffs.map((payoff) => Math.exp(-aversion * (payoff - least))))) / aversion
  );
}

/** Solves a matrix game in utilities, scaled to a slope of 1 at the best pure row's worst payoff. */
export function solveWithRisk(
  matrix: number[][],
  aversion: number,
): Pick<Equilibrium, 'rows' | 'columns'> {
  if (aversion < NEUTRAL) return solveMatrixGame(matrix);
  const pivot = Math.max(...matrix.map((row) => Math.min(...row)));
  const utility = (payoff: number): number => {
    const exponent = aversion * (pivot - payoff);
    const curved = Math.min(exponent, MAX_EXPONENT);
    return -(Math.expm1(curved) + Math.exp(curved) * (exponent - curved)) / aversion;
  };
  return solveMatrixGame(matrix.map((row) => row.map(utility)));
}
