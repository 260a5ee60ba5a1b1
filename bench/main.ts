// npm run bench: prints a Markdown table of speed and memory, with the machine that gave it.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { paperProblem } from '../src/engine/examples/problems.js';
import * as campaigns from './campaigns.js';
import * as cascades from './cascades.js';
import * as command from './command.js';
import * as comparisons from './comparisons.js';
import * as fairness from './fairness.js';
import * as files from './import.js';
import * as interviews from './interviews.js';
import * as load from './load.js';
import { hubs, schoolOfCircles } from './networks.js';
import * as plans from './plans.js';
import { readProblem } from './public-networks.js';
import * as requests from './requests.js';
import type { Row } from './row.js';
import * as reviews from './reviews.js';
import * as rules from './rules.js';
import * as scale from './scale.js';
import * as schools from './schools.js';
import * as selection from './selection.js';
import * as shortcut from './shortcut.js';
import * as stops from './stops.js';
import * as store from './store.js';
import * as threads from './threads.js';
import * as upgrade from './upgrade.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    against: { type: 'string' },
    arcs: { type: 'string' },
    help: { type: 'boolean' },
  },
});

// npm runs scripts in the project's folder, but paths are meant from the caller's.
const pathOf = (file: string): string => resolve(process.env.INIT_CWD ?? '.', file);
const given = positionals.map((file) => readProblem(pathOf(file)));
const generatedSchools: plans.Named[] = [
  ['school', paperProblem(schoolOfCircles(500, 1))],
  ['large school', paperProblem(schoolOfCircles(1250, 1))],
];
const generated: plans.Named[] = [
  ['small world', paperProblem()],
  ...generatedSchools,
  ['hubs', paperProblem(hubs(500, 1))],
];
const problems = given.length > 0 ? given : generated;

const sections = new Map<string, () => Promise<Row[]> | AsyncIterable<Row>>([
  ['campaigns', campaigns.run],
  ['plans', () => plans.run(problems)],
  ['schools', () => schools.run(given.length > 0 ? given : generatedSchools)],
  ['command', command.run],
  ['comparisons', () => comparisons.run(problems)],
  ['rules', () => rules.run(problems)],
  ['fairness', () => fairness.run(given)],
  ['interviews', interviews.run],
  ['reviews', reviews.run],
  ['requests', requests.run],
  ['threads', () => threads.run(problems)],
  ['stops', stops.run],
  ['shortcut', () => shortcut.run(problems)],
  ['cascades', cascades.run],
  ['selection', () => selection.run(values.arcs && pathOf(values.arcs))],
  ['scale', () => scale.run(given)],
  ['import', files.run],
  ['store', store.run],
  ['upgrade', () => upgrade.run(values.against && pathOf(values.against))],
  ['load', load.run],
]);

const chosen = values.only?.split(',') ?? [...sections.keys()];
if (values.help || chosen.some((name) => !sections.has(name))) {
  console.log(`Usage: npm run bench -- [FILE …] [--only section,…] [--against FOLDER] [--arcs FILE]

  FILE          public networks (see docs/evidence.md) or bodies for POST /v1/plans, timed in place of the generated problems
  --only        some of: ${[...sections.keys()].join(', ')}
  --against     an earlier release, built, for the upgrade section
  --arcs        lines of "source target probability", such as NetHEPT, for the selection section`);
  process.exit(values.help ? 0 : 2);
}

const gigabytes = (totalmem() / 2 ** 30).toFixed(0);
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${gigabytes} GB, Node ${process.version}\n`,
);
console.log('| Work | Result |\n| --- | --- |');
for (const name of chosen) {
  for await (const { work, result } of (await sections.get(name)?.()) ?? []) {
    console.log(`| ${work} | ${result} |`);
  }
}
