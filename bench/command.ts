// How long `dosim plan` takes on the bundled sheet of 200 pupils, from its start to its exit.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Row } from './row.js';
import { percentile, timed } from './service.js';

const REPEATS = 5;
const [CLI, SHEET] = ['../src/cli.js', '../../examples/school.csv'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

const FLAGS = [
  '--reverse',
  '--reverse --quota gender=girl,min=2 --fairness year',
  '--reverse --rounds 5',
  '--no-directed',
  '--no-directed --rounds 5',
];

export async function* run(): AsyncIterable<Row> {
  for (const flags of FLAGS) {
    const args = [CLI, 'plan', SHEET, '--strong-from=4', ...flags.split(' ')];
    const times: number[] = [];
    while (times.length < REPEATS)
      times.push((await timed(() => promisify(execFile)(process.execPath, args))).seconds);
    const [median, most] = [0.5, 1].map((share) => percentile(times, share).toFixed(1));
    yield { work: `\`dosim plan ${flags}\`: median; slowest`, result: `${median} s; ${most} s` };
  }
}
