// scripts/test.js must fail the run, and name the file, however a file goes wrong.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import t from 'tap';

const RUNNER = join(import.meta.dirname, '../../scripts/test.js');

/** Runs files with the given bodies, named 0.test.js and so on, in that order and in one process. */
function run(t, bodies, seconds = 60) {
  const files = bodies.map((body, i) => [`${i}.test.js`, `import t from 'tap';\n${body}`]);
  const cwd = t.testdir(Object.fromEntries(files));
  const args = [RUNNER, '--jobs=1', `--timeout=${seconds}`, '.'];
  return new Promise((resolve) =>
    execFile(process.execPath, args, { cwd }, (error, stdout) =>
      resolve({ status: error?.code ?? 0, stdout }),
    ),
  );
}

t.test('files share a process, and each has its own test and teardowns', async (t) => {
  const first = `globalThis.open = true;
    t.teardown(async () => { await new Promise(setImmediate); globalThis.open = false; });
    t.test('late', async (t) => { await new Promise(setImmediate); t.ok(globalThis.open); });`;
  const second = `t.equal(globalThis.open, false); t.equal(t.count, 1);`;
  t.match(await run(t, [first, second]), { status: 0, stdout: /^3 passed, 0 failed$/m });
});

for (const [name, body, cause, seconds] of [
  ['a failed assertion', `t.test('sum', async (t) => t.equal(1, 2));`, /FAILED sum/],
  ['no test at all', '', /after 0 tests/],
  ['a syntax error', 'const;', /SyntaxError/],
  ['a throw while loading', `t.pass(); throw new Error('Broken');`, /Broken/],
  [
    'a throw in a teardown',
    `t.pass(); t.teardown(() => Promise.reject(new Error('Broken')));`,
    /an error was thrown/,
  ],
  [
    'a rejection that nobody handles',
    `t.pass(); Promise.reject(new Error('Broken')); await new Promise((go) => setTimeout(go, 50));`,
    /Broken/,
  ],
  ['an early exit', 't.pass(); process.exit(0);', /ended too soon/],
  ['a crash', `t.pass(); process.kill(process.pid, 'SIGKILL');`, /ended with SIGKILL/],
  ['a wait without end', `t.test('waits', () => new Promise(() => {}));`, /timeout|hung/, 3],
  ['a loop without end', 't.pass(); for (;;);', /the process hung/, 3],
]) {
  t.test(`${name} fails its own file alone`, async (t) => {
    const { status, stdout } = await run(t, [body, 't.pass();'], seconds);
    t.equal(status, 1);
    t.match(stdout, cause);
    t.match(stdout, /^FAIL 0\.test\.js .*\npass 1\.test\.js/m);
  });
}

t.test('what a file leaves behind fails the run', async (t) => {
  t.match(await run(t, ['t.pass(); setInterval(() => {}, 1000);'], 3), {
    status: 1,
    stdout: /^FAIL 0\.test\.js: something was left running/m,
  });
  t.match(await run(t, [`t.pass(); setTimeout(() => { throw new Error('Late'); }, 500);`]), {
    status: 1,
    stdout: /^FAIL 0\.test\.js/m,
  });
});
