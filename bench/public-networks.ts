// Makes the paper's problem from a public network's file, which is known by the name that it is published
// under. The division into strong and weak ties is ours. docs/evidence.md says where each file is found.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ImportOptions } from '../schemas/import.js';
import type { Network } from '../schemas/network.js';
import type { Problem } from '../schemas/problem.js';
import { paperProblem } from '../src/engine/examples/problems.js';
import { importNetwork } from '../src/import/import-network.js';

/** In a survey it is the friend who was named that has the influence. */
const NOMINATIONS = { directed: true, reverse: true };

const PUBLISHED = new Map<string, [name: string, options: ImportOptions]>([
  ['hartford_drug.edgelist', ['hartford', { directed: false, strength: 'mutual' }]],
  ['student-cooperation.graphml', ['students', { strongTypes: ['Partners'] }]],
  ['out.moreno_oz_oz', ['oz', { ...NOMINATIONS, strongFrom: 4 }]],
]);

/** The rows of a file in UCINET's DL format, each as its cells. */
function rowsOf(file: string): string[][] {
  const [, data] = readFileSync(file, 'utf8').split('DATA:');
  if (data === undefined) throw new Error(`${basename(file)} has no line that says DATA:.`);
  return data
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
}

/**
 * The pupils are in a second file, in the order of their numbers, as sex, race and grade, with 0 for no
 * answer. A nomination's weight is 1 more than the things that the two did together that week, and it is
 * strong if they did two or more.
 */
function addHealth(file: string, school: string): Network {
  const edges = rowsOf(file).map(([pupil, friend, weight]) => ({
    source: friend,
    target: pupil,
    type: Number(weight) >= 3 ? 'strong' : 'weak',
  }));
  const pupils = rowsOf(join(dirname(file), `node_data${school}.dat`));
  const nodes = pupils.map(([, , grade], i) => ({
    id: `${i + 1}`,
    ...(grade !== '0' && { labels: { grade } }),
  }));
  return { directed: true, nodes, edges };
}

/** Reads the body of a request for a plan, or what `dosim plan --json` prints. */
function ownProblem(bytes: Buffer): Problem {
  try {
    const given = JSON.parse(bytes.toString()) as (Problem & { problem?: Problem }) | null;
    return (given?.problem ?? given) as Problem;
  } catch (cause) {
    const advice = 'It is not JSON, nor a public network under its published name.';
    throw new Error(`${advice} Give what dosim plan FILE --json prints for it.`, { cause });
  }
}

/** Any file that is not a public network's is taken for the body of a request for a plan, unchecked. */
export function readProblem(file: string): [name: string, problem: Problem] {
  const school = /^edgelist(\d+)\.dat$/.exec(basename(file))?.[1];
  if (school) return [`Add Health ${school}`, paperProblem(addHealth(file, school))];
  const bytes = readFileSync(file);
  const published = PUBLISHED.get(basename(file));
  if (!published) return [basename(file, '.json'), ownProblem(bytes)];
  const [name, options] = published;
  return [name, paperProblem(importNetwork({ edges: [{ bytes }] }, options).network)];
}
