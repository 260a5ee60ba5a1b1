// Rewrites docs/reference/ from the code.
import { mkdirSync, writeFileSync } from 'node:fs';
import { readReference, toMarkdown } from './docs/reference.js';

const folder = new URL('../docs/reference/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const page of await readReference())
  writeFileSync(new URL(page.file, folder), toMarkdown(page));
