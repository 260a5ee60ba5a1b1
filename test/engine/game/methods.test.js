// Both methods, on games small enough to write down and solve whole.
import t from 'tap';
import { generator } from '#src/common/random.js';
import { doubleOracle } from '#src/engine/game/double-oracle.js';
import { ellipsoid } from '#src/engine/game/ellipsoid.js';
import { solveWithRisk, worth } from '#src/engine/game/risk.js';
import { fixture } from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

const TOLERANCE = 0.002;
/** The linear program's own error. */
const ROUNDING = 5e-4;

const best = (items, score) => items.reduce((a, b) => (score(b) > score(a) ? b : a));

function gameOn(matrix, riskAversion = 0) {
  const [rows, columns] = [[...matrix.keys()], [...matrix[0].keys()]];
  const worthOf = (mixture, payoff) =>
    worth(
      mixture,
      mixture.map(({ item }) => payoff(item)),
      riskAversion,
    );
  const against = (adversary, row) => worthOf(adversary, (column) => matrix[row][column]);
  const at = (strategy, column) => worthOf(strategy, (row) => matrix[row][column]);
  const floor = (strategy) => Math.min(...columns.map((column) => at(strategy, column)));
  const whole = solveWithRisk(matrix, riskAversion).rows;
  return {
    riskAversion,
    payoffs: async (some, among) => some.map((row) => among.map((column) => matrix[row][column])),
    bestResponse: async (adversary) => best(rows, (row) => against(adversary, row)),
    worstColumn: async (strategy) => best(columns, (column) => -at(strategy, column)),
    columns,
    floor,
    ceiling: (adversary) => Math.max(...rows.map((row) => against(adversary, row))),
    value: floor(whole.map((probability, item) => ({ item, probability }))),
  };
}

const METHODS = {
  doubleOracle: (game) => doubleOracle(game, { rows: [0], columns: [0] }, TOLERANCE),
  ellipsoid: (game) =>
    ellipsoid(
      game,
      { row: 0, columns: game.columns },
      { tolerance: TOLERANCE, columnsPerResponse: Infinity, pause: async () => {} },
    ),
};

async function stepsOf(method) {
  const steps = [];
  for await (const step of method) if (steps.push(step) > 100) throw new Error('It never ends.');
  return steps;
}

function randomMatrix(seed, payoff = (draw) => draw) {
  const random = generator(seed);
  const [rows, columns] = [40, 12].map((most) => 1 + Math.floor(most * random()));
  const row = () => Array.from({ length: Math.max(2, columns) }, () => payoff(random()));
  return Array.from({ length: rows }, row);
}

/** Rows are the triples of nine sets, and a payoff is their union's weight beside the best one's. */
function coverageGame(seed) {
  const random = generator(seed);
  const draws = (length, draw) => Array.from({ length }, draw);
  const sets = draws(9, () => draws(20, () => random() < 0.25));
  const weights = draws(5, () => draws(20, () => random() ** 4));
  const members = (mask) => sets.filter((_, i) => mask & (1 << i));
  const cover = (mask, column) =>
    weights[column].reduce((sum, w, i) => sum + w * members(mask).some((set) => set[i]), 0);
  const triples = [...Array(512).keys()].filter((mask) => members(mask).length === 3);
  const most = weights.map((_, column) => Math.max(...triples.map((mask) => cover(mask, column))));
  const ratio = (mask, column) => cover(mask, column) / most[column];
  const bestResponse = async (adversary) => {
    const score = (mask) =>
      adversary.reduce((sum, { item, probability }) => sum + probability * ratio(mask, item), 0);
    const larger = (mask) => sets.map((_, i) => mask | (1 << i)).filter((next) => next !== mask);
    return triples.indexOf([1, 2, 3].reduce((mask) => best(larger(mask), score), 0));
  };
  const matrix = triples.map((mask) => weights.map((_, column) => ratio(mask, column)));
  return { ...gameOn(matrix), bestResponse };
}

const seeds = [...Array(60).keys()];
const tied = (draw) => Math.round(2 * draw) / 2;
const ratioLike = (draw) => 0.7 + 0.3 * draw;
const FAMILIES = {
  'random games': seeds.map((seed) => gameOn(randomMatrix(seed))),
  'games full of ties': seeds.map((seed) => gameOn(randomMatrix(seed, tied))),
  'games of near ties': fixture('cases/matrix-games.json').games.map(({ matrix }) =>
    gameOn(matrix),
  ),
  'risk-averse games': seeds.map((seed) => gameOn(randomMatrix(seed, ratioLike), 1 + (seed % 20))),
};

for (const [name, method] of Object.entries(METHODS)) {
  for (const [family, games] of Object.entries(FAMILIES)) {
    t.test(`${name} agrees with full enumeration on ${family}`, async (t) => {
      const errors = { strategy: 0, adversary: 0, claim: 0 };
      for (const game of games) {
        const { strategy, adversary, worstCase, converged } = (await stepsOf(method(game))).at(-1);
        if (!converged) t.fail('It ended before it converged.');
        errors.strategy = Math.max(errors.strategy, Math.abs(game.value - game.floor(strategy)));
        errors.adversary = Math.max(errors.adversary, game.ceiling(adversary) - game.value);
        errors.claim = Math.max(errors.claim, Math.abs(worstCase - game.floor(strategy)));
      }
      // The double oracle allows the tolerance to each side.
      const allowed = (name === 'ellipsoid' ? 1 : 2) * TOLERANCE + ROUNDING;
      t.ok(errors.strategy <= allowed, `the strategy is off by ${errors.strategy}`);
      t.ok(errors.adversary <= allowed, `the adversary is off by ${errors.adversary}`);
      t.ok(errors.claim < 1e-12, 'the worst case that it claims is the true one');
    });
  }

  t.test(`${name} keeps 1 − 1/e of the value with greedy responses`, async (t) => {
    for (const game of seeds.slice(0, 10).map(coverageGame)) {
      const { strategy } = (await stepsOf(method(game))).at(-1);
      t.ok(game.floor(strategy) >= (1 - 1 / Math.E) * game.value);
    }
  });
}

t.test("each of the ellipsoid's steps brackets the value, and the bracket closes", async (t) => {
  for (const game of FAMILIES['random games'].slice(0, 10)) {
    const steps = await stepsOf(METHODS.ellipsoid(game));
    const holds = ({ worstCase, bestResponse }) =>
      worstCase <= game.value + ROUNDING && bestResponse >= game.value - ROUNDING;
    t.ok(steps.every(holds));
    t.ok(steps.at(-1).bestResponse - steps.at(-1).worstCase <= TOLERANCE + ROUNDING);
  }
});
