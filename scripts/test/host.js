// A process that runs test files one after another, so that each module is loaded only once.
// The runner sends it a file's name, and gets back that file's TAP and then whether it passed.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';

// Most code here runs too briefly to repay optimising, so V8 is told to wait longer before it does.
// Later releases of Node lack this flag.
if (process.version.startsWith('v20.')) setFlagsFromString('--interrupt-budget=2000000');

/** The test of the file that is running. */
let current;

// tap looks here for its root test before it makes one. So `import t from 'tap'` gives each file a
// test of its own, whose teardowns run when that file ends.
globalThis[Symbol.for('TAP private constructor')] = new Proxy(
  {},
  {
    set: (_, name, value) => Reflect.set(current, name, value),
    get(_, name) {
      const member = current?.[name];
      return typeof member === 'function' ? member.bind(current) : member;
    },
  },
);
const { Test, t: root } = await import('tap');
if (root.test) throw new Error('tap has made a root test of its own, which files would share.');

async function run({ file, seconds }) {
  // tap names a test's temporary folder after the main script.
  process.argv[1] = resolve(file);
  const test = (current = new Test({ name: 'TAP', timeout: seconds * 1000 }));
  test.on('data', (tap) => process.send({ tap }));
  await new Promise((done) => {
    test.cb = () => import(pathToFileURL(file));
    test.runMain(done);
  });
  // tap leaves the timer of a test that has no parent running.
  test.setTimeout(0);
  process.send({ passing: test.passing() });
}

process.on('message', run);
