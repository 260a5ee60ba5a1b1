// Reads the manual's pages, and the blocks in them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

export const CHECKOUT = join(import.meta.dirname, '../..');

export const read = (file) => readFileSync(join(CHECKOUT, file), 'utf8');

/** The files at any depth of a folder, as paths from the checkout. */
export function filesUnder(folder) {
  return readdirSync(join(CHECKOUT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(CHECKOUT, join(parentPath, name)))
    .sort();
}

/** The pages that are written by hand. */
export const PAGES = [
  'README.md',
  ...filesUnder('docs').filter((file) => /^docs\/[^/]+\.md$/.test(file)),
];
