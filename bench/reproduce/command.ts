// Reads the command line of `npm run reproduce`.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { defaultWorkers } from '../../src/threads/cpu-quota.js';
import { interviews } from './interviews/experiment.js';
import { budget, invitations, rounds, size, ties } from './known.js';
import { ALL, fileSite, MIN_PEOPLE, SEEDED, seededSite } from './networks.js';
import { nominated } from './nominated.js';
import { optimum } from './optimum.js';
import { reinforcement } from './reinforcement.js';
import { reviews } from './reviews/experiment.js';
import { narrow, robustness } from './robustness.js';
import { FULL, QUICK, type Experiment, type Study } from './study.js';

const EXPERIMENTS = {
  nominated,
  robustness,
  narrow,
  invitations,
  rounds,
  size,
  ties,
  budget,
  optimum,
  reinforcement,
  interviews,
  reviews,
};

const USUAL_CHANCE = 0.2;

export const USAGE = `Usage: npm run reproduce -- [options] [FILE …]

Reruns the experiments of Wilder et al. (AAMAS 2017) on seeded Watts-Strogatz networks, and on the
network of each FILE. That is a public network under its published name, as docs/evidence.md lists
them, or what dosim plan --json prints, or the body of a request for a plan. It needs ${MIN_PEOPLE} people or
more, and every tie "strong" or "weak". Only its people and ties are used, as each experiment brings its own model.

  --quick         Small networks and few samples: shows that it runs, and no more
  --networks N    Seeded networks to average: ${FULL.networks}. The paper has 30
  --seed N        The first network's seed, and the files': 1
  --only A,B      Some of: ${Object.keys(EXPERIMENTS).join(', ')}
  --chance P      Every tie's probability in the interviews experiment: ${USUAL_CHANCE}
  --workers N     Threads for plans and evaluations: one for each core
  --out FOLDER    Where results.md and the charts go: out/reproduce
  -h, --help      Show this text`;

export interface Command extends Pick<Study, 'scale' | 'seeds' | 'sites' | 'chance'> {
  experiments: [string, Experiment][];
  workers: number;
  out: string;
}

function whole(option: string, text: string | number, least: number, most: number): number {
  const value = /^\d+$/.test(String(text)) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new Error(`--${option} takes a whole number from ${least} to ${most}.`);
}

function readChance(text: string | undefined): number {
  const chance = Number(text ?? USUAL_CHANCE);
  if (chance >= 0.01 && chance <= 1) return chance;
  throw new Error('--chance takes a number from 0.01 to 1.');
}

function chosen(only: string | undefined): Command['experiments'] {
  const names = only?.split(',') ?? Object.keys(EXPERIMENTS);
  const unknown = names.find((name) => !Object.hasOwn(EXPERIMENTS, name));
  if (unknown !== undefined) throw new Error(`There is no experiment ${JSON.stringify(unknown)}.`);
  return Object.entries(EXPERIMENTS).filter(([name]) => names.includes(name));
}

/** Checks everything, files included, before any work starts. Returns nothing if help is wanted. */
export function readCommand(args: string[], folder: string): Command | undefined {
  const text = { type: 'string' } as const;
  const flags = { quick: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...flags,
      networks: text,
      seed: text,
      only: text,
      chance: text,
      workers: text,
      out: text,
    },
  });
  if (values.help) return undefined;
  const usual = values.quick ? QUICK : FULL;
  const networks = whole('networks', values.networks ?? usual.networks, 1, 1000);
  const first = whole('seed', values.seed ?? 1, 0, 1e9);
  const seeds = Array.from({ length: networks }, (_, i) => first + i);
  const files = positionals.map((path) => fileSite(resolve(folder, path), first));
  const names = [SEEDED, ALL, ...files.map(({ name }) => name)];
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new Error(`Two networks would be called ${repeated}. Rename a file.`);
  // A single network's errors must come from several campaigns, as a file's do.
  const { seeded, file } = usual.campaigns;
  const campaigns = { seeded: networks > 1 ? seeded : file, file };
  return {
    scale: { ...usual, networks, campaigns },
    seeds,
    sites: [...seeds.map((seed) => seededSite(usual.people, seed)), ...files],
    chance: readChance(values.chance),
    experiments: chosen(values.only),
    workers: whole('workers', values.workers ?? defaultWorkers(), 1, 256),
    out: values.out === undefined ? resolve('out/reproduce') : resolve(folder, values.out),
  };
}
