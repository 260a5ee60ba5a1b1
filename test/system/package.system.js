// The package as a user gets it: installed outside the checkout, with nothing of the checkout's.
import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { runClaimed } from '../docs/shell.js';
import { useAsLibrary } from '../library/installed.js';
import { startService, until } from '../support/process.js';
import { listsExample } from '../support/staff-page.js';
import { embeddedHome } from '../support/store.js';
import { send, tour } from '../support/tour.js';

const checkout = join(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'dosim-package-'));
t.teardown(() => rmSync(scratch, { recursive: true, force: true }));

// The checkout's compilers must not help.
const PATH = process.env.PATH.replace(/[^:]*node_modules[^:]*:/g, '');
const env = { ...process.env, PATH };
async function run(cwd, program, ...args) {
  return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
}

/** Installs into an empty project, and returns that project's folder. */
async function install(t, ...packages) {
  const home = join(scratch, t.name.replace(/\W/g, '-'));
  mkdirSync(home);
  writeFileSync(join(home, 'package.json'), '{}');
  await run(home, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  t.notOk(existsSync(join(home, 'node_modules/typescript')), 'no compiler is installed');
  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  t.equal(await run(home, 'node_modules/.bin/dosim', '--version'), `${version}\n`);
  return home;
}

await t.test("from npm pack, on the container's Node", async (t) => {
  // The manual's commands pack it, and install the command in a scratch folder.
  const { folder } = await runClaimed(t, import.meta.filename, { env });
  const packed = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  const home = await install(t, join(folder, packed), 'node@24');
  const sheet = 'node_modules/dosim/examples/school.csv';
  const list = await run(
    home,
    'node_modules/.bin/dosim',
    'plan',
    sheet,
    '--reverse',
    '--strong-from=4',
  );
  t.match(list, /Whom to invite in round 1 of 3\n {2}1\. /);
  await useAsLibrary(t, home);
  const command = ['node', 'dosim'].map((name) => join(home, 'node_modules/.bin', name));
  const { url } = await startService(t, {}, command);
  const plan = (await tour(url)).find(({ path }) => path === '/v1/plans').answer.body;
  t.match(plan, { sampled: { invite: [/^p\d$/] }, convergence: { stopReason: 'converged' } });
  const get = (path) => send(url, { method: 'GET', path });
  t.match((await get('/metrics')).body, /nodejs_version_info{version="v24\./);
  for (const path of ['/docs', '/docs/static/swagger-ui-bundle.js', '/openapi.json']) {
    t.match(await get(path), { status: 200 }, path);
  }
  await listsExample(t, url);
});

await t.test('npm start passes SIGTERM on to the service', async (t) => {
  // startService ends its command with "serve", which npm would hand on as an argument.
  const command = ['sh', '-c', 'cd "$0" && exec npm start', checkout];
  const { stop, output } = await startService(t, {}, command);
  t.same(await stop('SIGTERM'), [0, null]);
  await until(() => output().includes('"stopped"'), 'the service to stop');
});

await t.test('from a git URL', async (t) => {
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, 'repository');
  const files = await run(checkout, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const file of files.split('\0').filter((file) => file && existsSync(join(checkout, file)))) {
    cpSync(join(checkout, file), join(repository, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(repository, 'git', ...author, 'commit', '--no-gpg-sign', '--message=Snapshot');
  const home = await install(t, `git+file://${repository}`);
  const account = await run(home, 'node_modules/.bin/dosim', 'demo', '--report', 'page.html');
  t.match(account, /Round 5/, 'the demo plans a network and plays its campaign');
  t.match(readFileSync(join(home, 'page.html'), 'utf8'), /<svg/);
  const command = [join(home, 'node_modules/.bin/dosim')];
  await listsExample(t, (await startService(t, await embeddedHome(t)(), command)).url);
});
