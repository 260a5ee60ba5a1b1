// The commands as a container runs them: as the first process of a PID namespace, to which Linux
// delivers only the signals that it handles.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { commandFor } from '../cli/support.js';
import { CLI, startService, until } from '../support/process.js';

const UNSHARE = ['unshare', '--map-root-user', '--pid', '--fork', '--kill-child'];
const EXIT = { SIGINT: 130, SIGTERM: 143 };

const { cwd } = commandFor(t);
execFileSync('mkfifo', [join(cwd, 'pipe')]);
writeFileSync(
  join(cwd, 'work.json'),
  readFileSync(join(import.meta.dirname, '../fixtures/work-2.json')),
);

const childOf = (pid) =>
  until(() => Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')), 'a child');

/** Starts a command. `stop` signals the namespace's first process, and returns the exit code. */
function dosim(t, args, { env, stdio } = {}) {
  const outer = spawn(
    UNSHARE[0],
    [...UNSHARE.slice(1), process.execPath, CLI, ...args.split(' ')],
    {
      cwd,
      env: { PATH: process.env.PATH, WORKERS: '1', ...env },
      stdio,
    },
  );
  t.teardown(() => outer.kill('SIGKILL'));
  const exited = once(outer, 'exit').then(([code]) => code);
  const stop = async (signal) => (process.kill(await childOf(outer.pid), signal), exited);
  return { outer, exited, stop };
}

/** A PostgreSQL server that never answers. */
async function silentDatabase(t) {
  const server = createServer((socket) => socket.on('error', () => undefined).resume());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close());
  return {
    server,
    env: { DATABASE_URL: `postgres://dosim@127.0.0.1:${server.address().port}/dosim` },
  };
}

for (const [args, signal] of [
  ['plan pipe --save out.json', 'SIGTERM'],
  ['plan problem.json --replies pipe --save out.json', 'SIGINT'],
  ['review work.json --heard pipe --report out.html', 'SIGINT'],
  ['store restore pipe', 'SIGTERM'],
]) {
  t.test(`${signal} ends ${args} while the pipe is idle`, async (t) => {
    const before = readdirSync(cwd);
    const { stop } = dosim(t, args, await silentDatabase(t));
    // Opening a pipe waits for its reader.
    const writer = await open(join(cwd, 'pipe'), 'w');
    t.teardown(() => writer.close());
    t.equal(await stop(signal), EXIT[signal]);
    t.same(readdirSync(cwd), before);
  });
}

t.test('Ctrl-C ends a plan that reads standard input', async (t) => {
  const { outer, stop } = dosim(t, 'plan -');
  // This is more than a pipe holds, so the command is reading once it has all been written.
  await new Promise((resolve) => outer.stdin.write('a,b\n'.repeat(2 ** 18), resolve));
  t.equal(await stop('SIGINT'), 130);
});

t.test('a backup that is stopped leaves no file', async (t) => {
  const before = readdirSync(cwd);
  const { server, env } = await silentDatabase(t);
  const { stop } = dosim(t, 'store backup backup.jsonl', { env });
  await once(server, 'connection');
  t.equal(await stop('SIGTERM'), 143);
  t.same(readdirSync(cwd), before);
});

t.test('SIGTERM ends the demo, and the service as it starts', async (t) => {
  for (const command of ['demo', 'serve']) {
    const { outer, stop } = dosim(t, command, { env: { PORT: '0' } });
    await childOf(await childOf(outer.pid));
    t.equal(await stop('SIGTERM'), 143, command);
  }
});

t.test('a service that listens drains instead', async (t) => {
  const { child, exited, output } = await startService(t, {}, [...UNSHARE, process.execPath, CLI]);
  process.kill(await childOf(child.pid), 'SIGTERM');
  t.same(await exited, [0, null]);
  await until(() => /"draining".*"stopped"/s.test(output()), 'the last line');
});

t.test('a command keeps its open files, its output and its exit code', async (t) => {
  const file = await open(join(cwd, 'no-model.json'));
  t.teardown(() => file.close());
  const { outer, exited } = dosim(t, 'plan /dev/fd/3', {
    stdio: ['ignore', 'ignore', 'pipe', file.fd],
  });
  t.match(await text(outer.stderr), '"model" is required');
  t.equal(await exited, 1);
});
