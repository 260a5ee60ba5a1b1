// docs/reference/ says what the code says, and leaves nothing out.
import { readdirSync } from 'node:fs';
import t from 'tap';
import { WARNINGS } from '#src/common/messages/catalogue.js';
import { readReference, toMarkdown } from '../../scripts/docs/reference.js';
import { ImportOptions } from '#schemas/import.js';
import { CHECKOUT, filesUnder, read } from './manual.js';

const pages = await readReference();
const entriesOf = ({ parts }) => parts.filter(Array.isArray).flat();
const pageOf = (name) => pages.find(({ file }) => file === name);
const namesIn = (name) =>
  entriesOf(pageOf(name))
    .map((entry) => entry.name)
    .sort();

t.same(readdirSync(`${CHECKOUT}/docs/reference`).sort(), pages.map(({ file }) => file).sort());

for (const page of pages) {
  t.equal(read(`docs/reference/${page.file}`), toMarkdown(page), `npm run docs wrote ${page.file}`);
  const undescribed = entriesOf(page).filter(
    ({ description }) => !/\w.*\.$/.test(description ?? ''),
  );
  t.same(undescribed, [], `all of ${page.file} is described`);
}

const codes = new Set(Object.values(WARNINGS).map(({ code }) => code));
t.same(namesIn('warnings.md'), [...codes].sort(), 'each warning is there once, and no other');

t.same(
  Object.keys(ImportOptions.properties).filter(
    (name) => !namesIn('import-options.md').includes(name),
  ),
  [],
  'each import option is in a group',
);

// A flag is defined for commander as '--name', and for parseArgs as name: { type: … }.
const defined = filesUnder('src')
  .filter((file) => file.startsWith('src/cli'))
  .flatMap((file) => [...read(file).matchAll(/'--([a-z-]+)[ ']|([\w-]+)'?: \{ type: '/g)])
  .map(([, flag, key]) => `--${flag ?? key}`);
const shown = new Set(toMarkdown(pageOf('flags.md')).match(/--[a-z-]+/g));
t.ok(defined.includes('--undirected'), 'hidden flags are found');
t.same(
  defined.filter((flag) => !shown.has(flag)),
  [],
  'the help names every flag',
);

t.same(
  [...filesUnder('src'), ...filesUnder('routes')].filter(
    (file) =>
      /\breadSettings\(/.test(read(file)) && !/settingsNamed|SETTING_GROUPS/.test(read(file)),
  ),
  [],
  'settings are read only from the one list',
);
