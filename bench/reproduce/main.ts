// `npm run reproduce`: runs the experiments, and writes what each one found as soon as it ends.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ENGINE_WORKER } from '../../src/engine/planning/computation/runner.js';
import { Pool } from '../../src/threads/pool.js';
import { localContext } from '../local.js';
import { VERSION } from '../../src/common/package.js';
import { counted } from '../../src/common/words.js';
import { chart } from './chart.js';
import { readCommand, USAGE, type Command } from './command.js';
import type { Figure } from './figure.js';
import type { Study } from './study.js';
import { table } from './table.js';

function introduction({ scale, seeds }: Command): string {
  const { networks, people, options, campaigns, heal } = scale;
  return `# Results

- Watts-Strogatz: the mean of ${counted(networks, 'network')} of ${people} people, from seed ${seeds[0]}.
- Effort ${options.effort}, grid step ${options.gridStep}.
- Campaigns at known parameters: ${campaigns.seeded} on each seeded network, and ${campaigns.file} on a file's.
- HEAL-style is a reconstruction, not the authors' program. For each invitation it searches ${heal.samples} samples, with ${heal.simulationsPerCandidate} simulations for each candidate in each.
- After ± and in the bars is one standard error: across networks where there are several, and of the samples otherwise.
- dosim ${VERSION}, run on ${cpus()[0]?.model.trim()} with Node ${process.version}.
`;
}

function section(figure: Figure): string {
  const { name, title, yLabel } = figure.heading;
  return `\n## ${title}\n\n${yLabel}:\n\n${table(figure)}\n\n![${title}](${name}.svg)\n`;
}

function withProgress(step: string): Study['each'] {
  return async (items, work) => {
    for (const [i, item] of items.entries()) {
      const clock = `${Math.round(process.uptime())} s`.padStart(7);
      console.error(`${clock}  ${step}: network ${i + 1} of ${items.length}, ${item.name}`);
      await work(item);
    }
  };
}

async function run(command: Command, results: string): Promise<void> {
  const { experiments, workers, out } = command;
  const pool = workers > 1 ? new Pool(workers) : undefined;
  const context = localContext();
  if (pool) context.runner = pool.runner(ENGINE_WORKER, 'long');
  try {
    for (const [i, [name, experiment]] of experiments.entries()) {
      const each = withProgress(`${name} (${i + 1} of ${experiments.length})`);
      for (const figure of await experiment({ ...command, context, each })) {
        writeFileSync(join(out, `${figure.heading.name}.svg`), chart(figure));
        appendFileSync(results, section(figure));
      }
    }
  } finally {
    await pool?.close();
  }
}

function prepare(): { command: Command; results: string } {
  try {
    // npm runs scripts in the project's folder, but paths are meant from the caller's.
    const command = readCommand(process.argv.slice(2), process.env.INIT_CWD ?? '.');
    if (!command) {
      console.log(USAGE);
      process.exit(0);
    }
    const results = join(command.out, 'results.md');
    mkdirSync(command.out, { recursive: true });
    writeFileSync(results, introduction(command));
    return { command, results };
  } catch (error) {
    console.error(`reproduce: ${(error as Error).message}\nSee npm run reproduce -- --help.`);
    process.exit(2);
  }
}

const { command, results } = prepare();
await run(command, results);
console.log(`Wrote ${results} and its charts.`);
