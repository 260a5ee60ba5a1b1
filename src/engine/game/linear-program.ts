// This is the only file that calls the linear programming library.
import lpSolver, { type SolverAPI } from 'javascript-lp-solver';

// The package's types describe its CommonJS build, in which the solver lies one level deeper.
const solver = lpSolver as unknown as SolverAPI;

/**
 * Finds the amounts of some columns that have the most value, with no row over its limit. Each entry
 * is a row and what a unit of the column puts in it. The result is undefined if the solver finds no
 * such amounts.
 */
export function maximise(
  limits: number[],
  columns: { value: number; entries: number[][] }[],
): number[] | undefined {
  const constraints = Object.fromEntries(limits.map((max, row) => [`row${row}`, { max }]));
  const variables = Object.fromEntries(
    columns.map(({ value, entries }, column) => {
      const rows = entries.map(([row, amount]) => [`row${row}`, amount]);
      return [`column${column}`, { total: value, ...Object.fromEntries(rows) }];
    }),
  );
  const program = {
    optimize: 'total',
    opType: 'max',
    constraints,
    variables,
    options: { presolve: false },
  } as const;
  const solution = solver.Solve(program, 1e-9) as Record<string, number | undefined>;
  if (!solution.feasible || !solution.bounded) return undefined;
  return columns.map((_, column) => Math.max(0, solution[`column${column}`] ?? 0));
}
