// Runs `dosim plan` as a real process, in a folder of small files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import t from 'tap';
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
export const cwd = t.testdir({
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
});

/** `args` is a list, or words divided by spaces. */
export async function plan(args, { input = '', watch } = {}) {
  const words = Array.isArray(args) ? args : args.split(' ');
  const child = spawn(process.execPath, [CLI, 'plan', ...words], { cwd, env: { WORKERS: '1' } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.end(input);
  await watch?.(child);
  const [status] = await once(child, 'close');
  const list = [...output.stdout.matchAll(/^ {2}\d+\. (\S+)/gm)].map((line) => line[1]);
  return { status, list, ...output };
}
