// The order in which test files run.
import { normalize } from 'node:path';

/** These start first, so that no process is left with a long file when the others have finished. */
const SLOWEST = [
  'test/routes/small-world.test.js',
  'test/present/report/stored.test.js',
  'test/system/package.system.js',
  'test/system/limits.system.js',
  'test/system/store-replicas.system.js',
  'test/system/page.system.js',
  'test/system/store-crashes.system.js',
  'test/system/manual.system.js',
  'test/system/reproduce.system.js',
  'test/system/store-postgres.system.js',
  'test/system/heap.system.js',
].map(normalize);

/** These give the service very short time limits, so they run last, with nothing beside them. */
const ALONE = ['test/system/contract.system.js'].map(normalize);

export function slowestFirst(files) {
  const rank = (file) => (SLOWEST.includes(file) ? SLOWEST.indexOf(file) : SLOWEST.length);
  return files.map(normalize).sort((one, other) => rank(one) - rank(other));
}

export function needsQuiet(file) {
  return ALONE.includes(file);
}
