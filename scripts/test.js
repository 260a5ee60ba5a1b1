// Runs the test files at or under the given paths, and prints a line for each, every failure and the
// totals. Files take turns in a few processes, since starting one costs more than most files do.
// With --isolate, each file has a process of its own.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { needsQuiet, slowestFirst } from './test/order.js';
import { TestProcess } from './test/process.js';
import { describe } from './test/results.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    jobs: { type: 'string', default: '2' },
    timeout: { type: 'string', default: '300' },
    suffix: { type: 'string', default: '.test.js' },
    isolate: { type: 'boolean', default: false },
  },
});

const timeout = Number(values.timeout);
/** How long a process may take to end by itself once it has no more files. */
const EXIT_SECONDS = Math.min(timeout, 30);

const totals = { passed: 0, failed: 0, skipped: 0 };

function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true })
    .filter((name) => name.endsWith(values.suffix))
    .sort()
    .map((name) => join(path, name));
}

/** Runs a file and prints its results. Says whether it passed. */
async function runFile(host, file) {
  const start = performance.now();
  const { passed, skipped, failures } = await host.run(file, timeout);
  for (const failure of failures) console.log(describe(failure));
  totals.passed += passed;
  totals.skipped += skipped;
  totals.failed += failures.length;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${failures.length === 0 ? 'pass' : 'FAIL'} ${file} (${seconds} s)`);
  return failures.length === 0;
}

/**
 * Takes files from a shared queue until it is empty. A file that fails may leave its process in any
 * state, so the next file gets a new one.
 */
async function work(queue) {
  while (queue.length > 0) {
    const host = new TestProcess();
    let passed;
    do passed = await runFile(host, queue.shift());
    while (passed && !values.isolate && queue.length > 0);
    const mishap = await host.finish(EXIT_SECONDS);
    if (!passed || !mishap) continue;
    totals.failed++;
    console.log(`FAIL ${host.files.join(', ')}: ${mishap}`);
    if (host.files.length > 1) console.log('  Run them with --isolate to see which is at fault.');
  }
}

const files = slowestFirst((positionals.length > 0 ? positionals : ['test']).flatMap(filesAt));
const shared = files.filter((file) => !needsQuiet(file));
await Promise.all(Array.from({ length: Number(values.jobs) }, () => work(shared)));
await work(files.filter(needsQuiet));

const { passed, failed, skipped } = totals;
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
