// Where each folder's code runs, and what it may import. `npm run lint` holds the source to this.

/** Imports point down this list, so no two folders can form a circle. A folder is only its own files. */
const LAYERS = [
  ['routes', 'main'],
  ['workers', 'worker'],
  ['src/cli.ts', 'main'],
  ['src/cli', 'main'],
  ['src/cli/review', 'main'],
  ['src/cli/plan', 'main'],
  ['src/page', 'browser'],
  ['src/page/survey', 'browser'],
  ['src/page/list', 'browser'],
  ['src/page/rounds', 'browser'],
  ['src/page/programme', 'browser'],
  ['src/page/picture', 'browser'],
  ['src/page/session', 'browser'],
  ['src/page/parts', 'browser'],
  ['src/index.ts', 'main'],
  ['src/service/serve.ts', 'main'],
  ['src/service/app.ts', 'main'],
  ['src/service/http/plugins', 'main'],
  ['src/service/http/openapi', 'main'],
  ['src/service/http', 'main'],
  ['src/service/reports.ts', 'main'],
  ['src/service/erasure', 'main'],
  ['src/service/campaigns', 'main'],
  ['src/service/jobs', 'main'],
  ['src/service/store.ts', 'main'],
  ['src/service/jobs/running', 'main'],
  ['src/service/database', 'main'],
  ['src/service/database/embedded', 'any'],
  ['src/service/database/sql', 'any'],
  ['src/library', 'main'],
  ['src/present/report', 'main'],
  ['src/present/report/html', 'worker'],
  ['src/present/report/html/charts', 'worker'],
  ['src/present/report/html/network', 'worker'],
  ['src/present/report/html/parts', 'any'],
  ['src/present', 'any'],
  ['src/campaign', 'any'],
  ['src/import', 'worker'],
  ['src/import/network', 'worker'],
  ['src/import/detect', 'worker'],
  ['src/import/read', 'worker'],
  ['src/import/formats', 'worker'],
  ['src/import/table', 'worker'],
  ['src/import/reading', 'worker'],
  ['src/engine/planning/comparing', 'main'],
  ['src/engine/planning/reviewing', 'main'],
  ['src/engine/planning', 'main'],
  ['src/engine/planning/search', 'main'],
  ['src/engine/planning/sampling', 'main'],
  ['src/engine/planning/computation', 'main'],
  ['src/engine/tasks', 'worker'],
  ['src/engine/review', 'worker'],
  ['src/engine/interviews', 'worker'],
  ['src/engine/reinforced', 'worker'],
  ['src/engine/greedy', 'worker'],
  ['src/engine/quotas', 'worker'],
  ['src/engine/game', 'any'],
  ['src/engine/cascade', 'worker'],
  ['src/engine/kernel/host', 'worker'],
  ['src/engine/kernel/assembly', 'wasm'],
  ['src/engine/kernel/assembly/state', 'wasm'],
  ['src/engine/kernel', 'any'],
  ['src/engine/policy', 'any'],
  ['src/engine/examples', 'any'],
  ['src/engine/model', 'any'],
  ['src/threads', 'main'],
  ['src/threads/shared', 'any'],
  ['src/common/messages', 'any'],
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
      { path: '^src/engine/game/' },
      { path: OURS, pathNot: '^src/(engine/game|common)/' },
    ),
    forbid(
      'the-database-knows-no-engine',
      { path: '^src/service/database/' },
      { path: '^src/engine/' },
    ),
  ],
  options: { includeOnly: OURS, tsPreCompilationDeps: true },
};
