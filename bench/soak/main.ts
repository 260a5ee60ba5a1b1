// npm run soak: prints a Markdown table of what a soak found, and fails if it missed anything.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { hasPostgres, NO_POSTGRES } from '../postgres.js';
import { keyOf } from './client.js';
import { DEPLOYMENTS } from './deployment.js';
import { CALLERS, soak } from './soak.js';

const USAGE = `Usage: npm run soak -- [--store embedded|postgres] [--minutes 20] [--seed 1]

  --store    embedded is one process. postgres is two replicas on a throwaway server
  --minutes  how long the load lasts, at least 1. Gauging capacity and the audit take a little more
  --seed     decides the visits and the moments of the faults`;

function quit(message: string, status: number): never {
  console.error(message);
  process.exit(status);
}

const { values } = parseArgs({
  options: {
    store: { type: 'string', default: 'embedded' },
    minutes: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
    help: { type: 'boolean' },
  },
});
const { store } = values;
const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
if (values.help) quit(USAGE, 0);
if (store !== 'embedded' && store !== 'postgres') quit(USAGE, 2);
if (!(minutes >= 1 && minutes < Infinity && Number.isInteger(seed))) quit(USAGE, 2);
if (store === 'postgres' && !hasPostgres()) quit(`There is no PostgreSQL: ${NO_POSTGRES}.`, 2);

const env = {
  API_KEYS: CALLERS.map((caller) => `${caller}:${keyOf(caller)}`).join(),
  // So that the jobs left at the end can be finished, and no job fails only for being killed often.
  MAX_QUEUED_JOBS_PER_CALLER: '5',
  JOB_MAX_ATTEMPTS: '100',
};
const findings = await DEPLOYMENTS[store](env, (deployment) =>
  soak(deployment, minutes * 60, seed),
);

const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;
console.log(`\n${machine}. Store: ${store}, ${minutes} minutes, seed ${seed}\n`);
console.log('| What | Result | |\n| --- | --- | --- |');
for (const { work, result, met } of findings) {
  console.log(`| ${work} | ${result} | ${met === undefined ? '' : met ? 'met' : 'MISSED'} |`);
}
process.exitCode = findings.some(({ met }) => met === false) ? 1 : 0;
