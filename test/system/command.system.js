// The slower checks of `dosim plan`: each refusal is a process of its own.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { commandFor } from '../cli/support.js';
import { CLI } from '../support/process.js';

const { cwd, planAsProcess: plan } = commandFor(t);

t.test('a refusal names the flag, and has the usual status', async (t) => {
  const survey = 'survey.csv --reverse';
  for (const [args, status, stderr] of [
    [
      'survey.csv',
      1,
      /one way.*likeliest first:\n {2}--reverse .*\n {2}--directed .*\n {2}--no-directed /s,
    ],
    [
      `${survey} --fairness gendr`,
      1,
      /^dosim: --fairness: .*no column "gendr".* Did you mean gender\?\n$/,
    ],
    [`${survey} --came Star`, 1, /^dosim: --came.*"Star". Did you mean "star"/],
    [`${survey} --tie strong=0.2-0.4`, 1, /^dosim: --tie: .*The kinds are "tie"/],
    [`${survey} --invites 1 --quota gender=f,min=2`, 1, /^dosim: --quota: /],
    ['ties.csv --no-directed --outsiders drop', 1, /--outsiders drop needs .* --people/],
    ['problem.json --reverse', 1, /whole problem.*--reverse/],
    ['no-model.json', 1, /"model" is required/],
    ['missing.csv', 1, 'dosim: Cannot read missing.csv: no such file or directory.\n'],
    [`${survey} --report ./survey.csv`, 2, /would overwrite survey.csv/],
    [`${survey} --fairness gender --fairness name`, 2, /Fairness is by one column/],
    [`${survey} --attendance 40-80`, 2, /--attendance.*0.4-0.8 or 40-80%/],
    [`${survey} --strong-from high`, 2, /--strong-from.*Give a number/],
    [`${survey} --strongFrom 4`, 2, /Did you mean --strong-from/],
  ]) {
    const result = await plan(args);
    t.match(result, { status, stderr }, args);
    t.notMatch(result.stderr, /query|multipart|\n +at /);
  }
});

t.test('Ctrl-C keeps the best so far', async (t) => {
  const watch = async (child) => {
    await once(child.stdout, 'data');
    setTimeout(() => child.kill('SIGINT'), 3000);
  };
  const { status, stdout, list } = await plan('long.json --report stopped.html', { watch });
  t.same([status, list.length], [130, 4]);
  t.match(stdout, 'The search was cut short');
  t.match(readFileSync(join(cwd, 'stopped.html'), 'utf8'), 'was cancelled');
});

t.test('a terminal gets a progress bar, and lines that fit', async (t) => {
  const command = `stty cols 60; "${process.execPath}" "${CLI}" plan problem.json`;
  const { stdout } = await promisify(execFile)('script', ['-qec', command, '/dev/null'], {
    cwd,
    env: { PATH: process.env.PATH, TERM: 'xterm' },
  });
  t.match(stdout, /Planning [█░]+ +\d+% +Ctrl-C keeps the best so far/);
  const list = stdout.slice(stdout.indexOf('Whom to invite')).split('\r\n');
  t.ok(list.length > 15 && list.every((line) => line.length <= 60));
});
