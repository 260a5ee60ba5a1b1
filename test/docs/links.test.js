// Whatever the manual points at is there, in the checkout and in the package, and the manual stays short.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { CHECKOUT, filesUnder, PAGES, read, withoutBlocks } from './manual.js';

const MOST_WORDS = 15_000;
const FOLDERS = [
  'src',
  'routes',
  'schemas',
  'workers',
  'bench',
  'scripts',
  'test',
  'examples',
  'openapi',
  'docs',
  '.ci',
];

const loose = readdirSync(CHECKOUT, { withFileTypes: true }).filter((entry) => entry.isFile());
const files = [...loose.map(({ name }) => name), ...FOLDERS.flatMap(filesUnder)];
const manual = ['README.md', ...filesUnder('docs').filter((file) => file.endsWith('.md'))];

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(page) {
  const headings = withoutBlocks(read(page)).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function holds({ path, anchor }) {
  return existsSync(join(CHECKOUT, path)) && (!anchor || anchorsOf(path).includes(anchor));
}

const told = (links) => links.map(({ from, target }) => `${from}: ${target}`);

const links = manual.flatMap((from) =>
  [...withoutBlocks(read(from)).matchAll(/(?:\]\(|^\[.+\]: |\b(?:src|href)=")([^\s)"]+)/gm)]
    .filter(([, target]) => !/^[a-z]+:/.test(target))
    .map(([, target]) => {
      const [file, anchor] = target.split('#');
      return { from, target, anchor, path: file ? join(dirname(from), file) : from };
    }),
);

t.test('links', async (t) => {
  t.same(told(links.filter((link) => !holds(link))), [], 'each holds');
  const reached = new Set(links.filter(({ from, path }) => from !== path).map(({ path }) => path));
  t.same(
    filesUnder('docs').filter((file) => !reached.has(file)),
    [],
    'each file of docs/ has one',
  );
});

t.test('the packed manual links only to what is packed', async (t) => {
  const args = ['pack', '--dry-run', '--json', '--ignore-scripts'];
  const { stdout } = await promisify(execFile)('npm', args, { cwd: CHECKOUT, maxBuffer: 2 ** 26 });
  const packed = JSON.parse(stdout)[0].files.map(({ path }) => path);
  const isPacked = (path) => packed.some((file) => `${file}/`.startsWith(join(path, '/')));
  t.same(
    manual.filter((page) => !isPacked(page)),
    [],
  );
  t.same(told(links.filter(({ path }) => !isPacked(path))), []);
});

t.test(
  'each page that the code, the examples or the OpenAPI document names is there',
  async (t) => {
    const named = files
      .filter((file) => !/^test\/fixtures\/|\.png$/.test(file))
      .flatMap((from) =>
        [...read(from).matchAll(/\b(docs\/[\w/-]+\.(?:md|png|svg))(?:#([\w-]+))?/g)].map(
          ([target, path, anchor]) => ({ from, target, path, anchor }),
        ),
      );
    t.ok(named.some(({ from }) => from === 'openapi/openapi.json'));
    t.same(told(named.filter((link) => !holds(link))), []);
  },
);

t.test('each source file or folder that the manual names is there', async (t) => {
  // A page may give only the end of a path, such as planning/plan.ts.
  const isThere = (end) => files.some((file) => `/${file}/`.includes(join('/', end, '/')));
  const named = PAGES.flatMap((from) =>
    [...withoutBlocks(read(from)).matchAll(/`([\w.-][\w./-]*(?:\.tsx?|\.js|\.sh|\.py|\/))`/g)].map(
      ([, target]) => ({ from, target }),
    ),
  );
  t.same(told(named.filter(({ target }) => !/^(dist|out)\//.test(target) && !isThere(target))), []);
});

t.test('the manual is read in an hour', async (t) => {
  const words = PAGES.map(read).join('\n').match(/\S+/g).length;
  t.ok(words <= MOST_WORDS, `it has ${words} words, of ${MOST_WORDS}`);
});

t.test('a command within a sentence has a script, and flags, that exist', async (t) => {
  const { scripts } = JSON.parse(read('package.json'));
  const flags = read('docs/reference/flags.md').match(/--[a-z-]+/g);
  const works = (command) =>
    command.startsWith('npm')
      ? Object.hasOwn(scripts, command.split(' ')[2])
      : (command.match(/--[a-z-]+/g) ?? []).every((flag) => flags.includes(flag));
  const commands = PAGES.flatMap(
    (page) => withoutBlocks(read(page)).match(/(?<=`)(npm run|(npx )?dosim) [^`]+(?=`)/g) ?? [],
  );
  t.ok(commands.length > 0);
  t.same(
    commands.filter((command) => !works(command)),
    [],
  );
});
