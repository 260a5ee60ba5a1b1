// Runs the guide's commands against a real service, and compares what they print with what it shows.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { startApp } from '../support/app.js';

const guide = readFileSync(new URL('../../docs/guide.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...guide.matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .flatMap(([, tag, text]) => (tag === language ? text : []))
    .join('');

t.test('the guide works as written', async (t) => {
  const { app } = await startApp(t);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const options = { cwd: t.testdir(), env: { PATH: process.env.PATH, DOSIM: url } };
  const { stdout } = await promisify(execFile)('sh', ['-ec', blocks('sh')], options);
  t.equal(stdout, blocks('text'));
});
