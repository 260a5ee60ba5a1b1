// Where each folder's code runs, and what it may import. `npm run lint` holds the source to this.

/** Imports point down this list, so no two folders can form a circle. A folder is only its own files. */
const LAYERS = [
  ['routes', 'main'],
  ['workers', 'worker'],
  ['src/cli.ts', 'main'],
  ['src/cli', 'main'],
  ['src/cli/plan', 'main'],
  ['src/page', 'browser'],
  ['src/main.ts', 'main'],
  ['src/app.ts', 'main'],
  ['src/server/plugins', 'main'],
  ['src/server/openapi', 'main'],
  ['src/server', 'main'],
  ['src/reporting', 'main'],
  ['src/stored/erasure', 'main'],
  ['src/stored/campaigns', 'main'],
  ['src/stored/jobs', 'main'],
  ['src/stored', 'main'],
  ['src/store', 'main'],
  ['src/store/embedded', 'any'],
  ['src/store/database', 'any'],
  ['src/runtime', 'main'],
  ['src/import', 'worker'],
  ['src/import/network', 'worker'],
  ['src/import/layouts', 'worker'],
  ['src/import/evidence', 'worker'],
  ['src/import/formats', 'worker'],
  ['src/import/table', 'worker'],
  ['src/import/reading', 'worker'],
  ['src/report', 'worker'],
  ['src/report/charts', 'worker'],
  ['src/report/network', 'worker'],
  ['src/report/parts', 'any'],
  ['src/staff', 'any'],
  ['src/planning/comparing', 'main'],
  ['src/planning', 'main'],
  ['src/planning/search', 'main'],
  ['src/planning/sampling', 'main'],
  ['src/planning/computation', 'main'],
  ['src/tasks', 'worker'],
  ['src/interviews', 'worker'],
  ['src/greedy', 'worker'],
  ['src/quotas', 'worker'],
  ['src/game', 'any'],
  ['src/cascade', 'worker'],
  ['src/kernel/host', 'worker'],
  ['src/kernel/assembly', 'wasm'],
  ['src/kernel/assembly/state', 'wasm'],
  ['src/kernel', 'any'],
  ['src/policy', 'any'],
  ['src/examples', 'any'],
  ['src/model', 'any'],
  ['src/common', 'any'],
  ['schemas', 'any'],
];

const filesOf = (layers) => layers.map(([folder]) => `^${folder}($|/[^/]+$)`);
const runningOn = (...threads) => filesOf(LAYERS.filter(([, thread]) => threads.includes(thread)));
const OURS = '^(src|routes|schemas|workers|bench|examples|test)/';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** Code for one kind of thread may take only types from the others'. */
const keptApart = (thread, others) =>
  forbid(
    `runs-on-${thread}`,
    { path: runningOn(thread) },
    { path: runningOn(...others), dependencyTypesNot: ['type-only'] },
  );

export default {
  forbidden: [
    forbid('no-circles', {}, { circular: true }),
    forbid('folder-is-listed', { pathNot: filesOf(LAYERS) }, {}),
    forbid('imports-a-listed-folder', {}, { path: OURS, pathNot: filesOf(LAYERS) }),
    ...LAYERS.slice(1).map((layer, above) =>
      forbid(
        'imports-point-down',
        { path: filesOf([layer]) },
        { path: filesOf(LAYERS.slice(0, above + 1)) },
      ),
    ),
    keptApart('main', ['worker', 'wasm', 'browser']),
    keptApart('worker', ['main', 'wasm']),
    keptApart('browser', ['main', 'worker', 'wasm']),
    keptApart('any', ['main', 'worker', 'wasm']),
    keptApart('wasm', ['main', 'worker']),
    forbid(
      'the-game-knows-no-networks',
      { path: '^src/game/' },
      { path: OURS, pathNot: '^src/(game|common)/' },
    ),
    forbid('the-store-knows-no-planning', { path: '^src/store/' }, { path: '^src/planning/' }),
  ],
  options: { includeOnly: OURS, tsPreCompilationDeps: true },
};
