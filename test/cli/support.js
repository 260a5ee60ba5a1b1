// Runs `dosim plan` in a folder of small files.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { hubs } from '#bench/networks.js';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { CLI } from '../support/process.js';

export const HOSTILE = [
  '\u001b[2Jwipe',
  'bell\u0007',
  '\u009b31m',
  'a\u202eb',
  'two\nlines',
  'a, b',
];
const FILES = {
  'survey.csv': `id,name,gender,friend1,friend2
a,Secret,f,star,b
b,Secret,m,star,a
c,Secret,m,star,a
d,Secret,m,star,a
e,Secret,f,star,f
f,Secret,f,star,
`,
  'ties.csv': 'source,target\na,b\nb,c\n',
  'people.csv': 'id\na\nc\n',
  'hostile.json': JSON.stringify({
    directed: false,
    nodes: HOSTILE.map((id) => ({ id, group: id })),
    links: HOSTILE.map((source, i) => ({
      source,
      target: HOSTILE.at(i - 1),
      type: HOSTILE[i % 2],
    })),
  }),
  'problem.json': Buffer.from(`\ufeff${JSON.stringify(smallProblem())}`, 'utf16le'),
  'long.json': JSON.stringify({
    ...paperProblem(hubs(500, 1)),
    options: { effort: 'thorough', gridStep: 0.02 },
  }),
  'no-model.json': JSON.stringify({ ...smallProblem(), model: undefined }),
  'history.json': '[{ "invited": ["p1"], "attended": ["p1"] }]',
};

const wordsOf = (args) => (Array.isArray(args) ? args : args.split(' '));

function withList(result) {
  const list = [...result.stdout.matchAll(/^ {2}\d+\. (\S+)/gm)].map((line) => line[1]);
  return { list, ...result };
}

/**
 * Makes a folder of the files above for the test `t`, and gives two ways to run the command in it.
 * `args` is a list, or words divided by spaces.
 */
export function commandFor(t) {
  const cwd = t.testdir(FILES);
  const options = { cwd, env: { WORKERS: '1' } };
  let host;
  t.teardown(() => host?.kill());

  /**
   * Runs the command in a process that is kept from one call to the next, which saves over a second
   * each time. Calls must not overlap.
   */
  async function plan(args, { input = '' } = {}) {
    host ??= fork(join(import.meta.dirname, 'command-host.js'), {
      ...options,
      serialization: 'advanced',
    });
    const ended = new AbortController();
    const onExit = (status) => ended.abort(new Error(`The command ended with status ${status}.`));
    host.once('exit', onExit).send({ words: wordsOf(args), input });
    const [result] = await once(host, 'message', { signal: ended.signal });
    host.off('exit', onExit);
    return withList(result);
  }

  /** Runs the command as a user does, in a process of its own, which `watch` is given. */
  async function planAsProcess(args, { input = '', watch } = {}) {
    const child = spawn(process.execPath, [CLI, 'plan', ...wordsOf(args)], options);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    child.stdin.end(input);
    await watch?.(child);
    const [status] = await once(child, 'close');
    return withList({ status, ...output });
  }

  return { cwd, plan, planAsProcess };
}
