// npm run soak: prints a Markdown table of what a soak found, and fails if it missed anything.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { hasPostgres, NO_POSTGRES } from '../postgres.js';
import { keyOf } from './client.js';
import { DEPLOYMENTS } from './deployment.js';
import { FLOOD } from './fairness.js';
import { CALLERS, soak } from './soak.js';

const USAGE = `Usage: npm run soak -- [--store embedded|postgres] [--minutes 20] [--fault-minutes 10] [--seed 1]

  --store          embedded is one process. postgres is two replicas on a throwaway server
  --minutes        how long the load lasts, at least 1. The rest takes a few minutes more
  --fault-minutes  how much of that, from its start, has kills and restarts. Half by default
  --seed           decides the visits and the moments of the faults

It exits with 1 if anything was lost or done twice, or if any other row of its table is missed.
A run of a few minutes is too short for memory to settle.`;

function quit(message: string, status: number): never {
  console.error(message);
  process.exit(status);
}

const { values } = parseArgs({
  options: {
    store: { type: 'string', default: 'embedded' },
    minutes: { type: 'string', default: '20' },
    'fault-minutes': { type: 'string' },
    seed: { type: 'string', default: '1' },
    help: { type: 'boolean' },
  },
});
const { store } = values;
const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
const faultMinutes = Number(values['fault-minutes'] ?? minutes / 2);
if (values.help) quit(USAGE, 0);
if (store !== 'embedded' && store !== 'postgres') quit(USAGE, 2);
if (!(minutes >= 1 && minutes < Infinity && Number.isInteger(seed))) quit(USAGE, 2);
if (!(faultMinutes > 0 && faultMinutes < minutes)) quit(USAGE, 2);
if (store === 'postgres' && !hasPostgres()) quit(`There is no PostgreSQL: ${NO_POSTGRES}.`, 2);

const env = {
  API_KEYS: CALLERS.map((caller) => `${caller}:${keyOf(caller)}`).join(),
  // So that the jobs left at the end can be finished, and no job fails only for being killed often.
  MAX_QUEUED_JOBS_PER_CALLER: String(FLOOD),
  JOB_MAX_ATTEMPTS: '100',
};
const findings = await DEPLOYMENTS[store](env, (deployment) =>
  soak(deployment, { seconds: minutes * 60, faultSeconds: faultMinutes * 60, seed }),
);

const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;
console.log(`\n${machine}. Store: ${store}, ${minutes} minutes, seed ${seed}\n`);
console.log('| What | Result | |\n| --- | --- | --- |');
for (const { work, result, met } of findings) {
  console.log(`| ${work} | ${result} | ${met === undefined ? '' : met ? 'met' : 'MISSED'} |`);
}
process.exitCode = findings.some(({ met }) => met === false) ? 1 : 0;
