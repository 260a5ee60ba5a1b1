// Every command in the manual is run, here or by another system test. DOCS_PAGE=guide.md runs one page's.
import { accessSync, constants } from 'node:fs';
import t from 'tap';
import { CLI } from '../support/process.js';
import { blocksOf, isRun, PAGES, read } from '../docs/manual.js';
import { claimantOf, CLAIMS, patternOf, runBlocks } from '../docs/shell.js';

const ONLY_SHOWN = ['json', 'csv', 'math', 'yaml', 'nginx', 'sql', 'mermaid'];

for (const page of PAGES.filter((page) => page.endsWith(process.env.DOCS_PAGE ?? ''))) {
  await t.test(page, { timeout: 240_000 }, async (t) => {
    const blocks = blocksOf(page);
    const unchecked = blocks.filter((block) => !isRun(block) && !ONLY_SHOWN.includes(block.tag));
    t.same(
      unchecked.map(({ place }) => place),
      [],
      'each block is run, is output or is data',
    );
    for (const { text, place } of blocks.filter(({ tag }) => tag === 'json'))
      t.doesNotThrow(() => JSON.parse(text), `${place} is JSON`);
    const own = blocks.filter((block) => isRun(block) && !claimantOf(block));
    if (own.length > 0) await runBlocks(t, own);
  });
}

for (const file of Object.keys(CLAIMS))
  t.match(
    read(`test/system/${file}`),
    'runClaimed(t, import.meta.filename',
    `${file} runs its blocks`,
  );

t.doesNotThrow(() => accessSync(CLI, constants.X_OK), 'npx can run the command as it is built');

t.same(
  ['a\n1.5 x\n', 'a\nb\nc\n1.5 y\n', 'a\n105 x\n', 'b\n1.5 x\n', 'a\n1.5 x\nmore\n'].map(
    (printed) => patternOf('a\n…\n1.5 …\n').test(printed),
  ),
  [true, true, false, false, false],
  'only … stands for other output',
);
