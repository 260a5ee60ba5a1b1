import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { solveMatrixGame } from '#src/engine/game/matrix-game.js';
import { fixture, holds, near } from '../../support/problems.js';

for (const { matrix, value } of fixture('cases/matrix-games.json').games) {
  near(t, solveMatrixGame(matrix).value, value, 2e-4, 'the value of a game of near ties');
}

const pennies = solveMatrixGame([
  [1, 0],
  [0, 3],
]);
near(t, pennies.rows[0], 0.75, 1e-4, 'the first row');
near(t, pennies.value, 0.75, 1e-4);
t.match(solveMatrixGame([[0.5]]), { rows: [1], columns: [1], value: 0.5 });
t.throws(
  () => solveMatrixGame([[NaN]]),
  /duality check/,
  'an answer that fails its check is never returned',
);

const nearTie = fc.tuple(fc.constantFrom(0.8, 0.9, 1), fc.constantFrom(0, 1e-9, 1e-5, 1e-4, 0.01));
const hardGame = fc.integer({ min: 1, max: 25 }).chain((columns) => {
  const row = fc.array(
    nearTie.map(([a, b]) => a - b),
    { minLength: columns, maxLength: columns },
  );
  return fc.array(row, { minLength: 1, maxLength: 25, size: 'max' });
});
await holds(
  t,
  'neither player can gain by moving',
  [hardGame],
  async (matrix) => {
    const { rows, columns, value } = solveMatrixGame(matrix);
    for (const row of matrix)
      assert.ok(row.reduce((sum, payoff, j) => sum + payoff * columns[j], 0) < value + 5e-4);
    for (const j of columns.keys())
      assert.ok(matrix.reduce((sum, row, i) => sum + row[j] * rows[i], 0) > value - 1e-9);
  },
  500,
);
