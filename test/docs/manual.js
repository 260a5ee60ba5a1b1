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

const FENCED = /^( *)```(\w*)\n([^]*?)^\1```$/gm;

export const withoutBlocks = (markdown) => markdown.replace(FENCED, '');

/**
 * A page's fenced blocks, in order. A `text` block that follows one that is run is that one's `output`,
 * and no block of its own.
 */
export function blocksOf(page) {
  const markdown = read(page);
  const blocks = [];
  for (const { 1: indent, 2: tag, 3: body, index } of markdown.matchAll(FENCED)) {
    const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    const last = blocks.at(-1);
    if (tag === 'text' && last && isRun(last) && last.output === undefined) last.output = text;
    else
      blocks.push({ tag, text, place: `${page}:${markdown.slice(0, index).split('\n').length}` });
  }
  return blocks;
}

export const isRun = ({ tag }) => tag === 'sh' || tag === 'js';
