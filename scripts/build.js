// Compiles the TypeScript, the WebAssembly kernel and the staff page into dist/, skipping whatever is up to date.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));
const require = createRequire(import.meta.url);
const KERNEL = join('src', 'engine', 'kernel', 'assembly');
const CLIENT = join('examples', 'client');
/** The kernel imports these, as the rest of the source does. */
const READ_BY_BOTH = [
  join('src', 'engine', 'kernel', 'constants.ts'),
  join('src', 'engine', 'model', 'codes.ts'),
];

function filesUnder(folders, extension) {
  return folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith(extension));
}

function scriptOf(library, script) {
  return join(dirname(require.resolve(`${library}/package.json`)), script);
}

/** Runs a compiler unless its inputs are the ones that the stamp records. */
function compile(stamp, inputs, name, args) {
  const state = inputs.map((file) => `${file} ${statSync(file).mtimeMs}`).join('\n');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state) return;
  console.error(`Building with ${name}…`);
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, state);
}

// Routes and plugins are loaded by folder, so the output of a deleted source must not linger.
for (const output of filesUnder(['dist'], '.js')) {
  if (!existsSync(output.slice('dist/'.length).replace(/js$/, 'ts'))) {
    rmSync(output);
    rmSync('dist/.tsbuildinfo', { force: true });
  }
}

const { include } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
// `npm run example` compiles the client by itself, and writes a file there each time.
const sources = filesUnder(include, '.ts').filter((file) => !file.startsWith(CLIENT));
const kernel = sources.filter((file) => file.startsWith(KERNEL));

compile('dist/.source-stamp', [...sources, 'tsconfig.json'], 'typescript', [
  scriptOf('typescript', 'bin/tsc'),
]);
// npx makes the command executable only the first time that it meets a folder, and not after a new build.
chmodSync('dist/src/cli.js', 0o755);
compile(
  'dist/.kernel-stamp',
  [...kernel, ...READ_BY_BOTH, join(KERNEL, 'asconfig.json')],
  'assemblyscript',
  [scriptOf('assemblyscript', 'bin/asc.js'), '--config', join(KERNEL, 'asconfig.json')],
);
compile(
  'dist/.page-stamp',
  [...sources, ...filesUnder([join('src', 'page')], ''), join('examples', 'school.csv')],
  'esbuild',
  [join('scripts', 'bundle-page.js')],
);
