// The double oracle (Algorithm 1 of Wilder et al.): solve the game among the rows and columns found
// so far, add each side's response to the other's mixture, and stop when neither helps.
import { itemsOf, support, type Game, type Method } from './game.js';
import { solveWithRisk, worth } from './risk.js';

export async function* doubleOracle<Row, Column>(
  game: Game<Row, Column>,
  start: { rows: Row[]; columns: Column[] },
  tolerance: number,
): Method<Row, Column> {
  const rows = [...start.rows];
  const columns = [...start.columns];
  const { riskAversion } = game;
  for (;;) {
    const matrix = await game.payoffs(rows, columns);
    const equilibrium = solveWithRisk(matrix, riskAversion);
    const strategy = support(rows, equilibrium.rows);
    const adversary = support(columns, equilibrium.columns);
    const worthAt = async (among: Column[]): Promise<number> => {
      const payoffs = await game.payoffs(itemsOf(strategy), among);
      const at = (column: number): number[] => payoffs.map((row) => row[column]);
      return Math.min(...among.map((_, column) => worth(strategy, at(column), riskAversion)));
    };
    const gameValue = await worthAt(columns);

    const row = await game.bestResponse(adversary);
    const [responsePayoffs] = await game.payoffs([row], itemsOf(adversary));
    const bestResponse = worth(adversary, responsePayoffs, riskAversion);
    const rowHelps = bestResponse > gameValue + tolerance && !rows.includes(row);

    // While the planner still improves, the adversary need not search everywhere.
    const column = await game.worstColumn(strategy, rowHelps ? Infinity : gameValue - tolerance);
    const worstCase = Math.min(gameValue, await worthAt([column]));
    const columnHelps = worstCase < gameValue - tolerance;

    const converged = !rowHelps && !columnHelps;
    yield { strategy, adversary, worstCase, gameValue, bestResponse, converged };
    if (converged) return;
    if (!rows.includes(row)) rows.push(row);
    if (!columns.includes(column)) columns.push(column);
  }
}
