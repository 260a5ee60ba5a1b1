// Runs blocks of the manual in one shell, as a reader would, and checks what they print.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { freePort } from '../support/process.js';
import { blocksOf, CHECKOUT, PAGES } from './manual.js';

/** The blocks that need more than a checkout, under the system test that has it and runs them. */
export const CLAIMS = {
  'package.system.js': /\bnpm (pack|install)\b/,
  'gateway.system.js': /\bnpm run example\b/,
  'generated-client.system.js': /\bopenapi-generator\b/,
  'store-postgres.system.js': /\bDATABASE_URL=/,
};

export const claimantOf = ({ tag, text }) =>
  Object.keys(CLAIMS).find((file) => tag === 'sh' && CLAIMS[file].test(text));

const SERVICE = /(http:\/\/)?(127\.0\.0\.1|localhost):3000(?!:)/g;
const DATABASE = /(?<=DATABASE_URL=)\S+/g;
/** Names under example.org and the like are only ever values, such as an allowed origin. */
const ADDRESS =
  /\b(https?|postgres(ql)?):\/\/(?![\w.-]*example\.)[^\s'"]+|\b(localhost|127\.0\.0\.1):\d+(?![\d:])/g;

/** A folder that stands for a fresh checkout, with the stand-ins for what the page downloads. */
function makeFolder(folder, page) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(CHECKOUT, join(folder, 'node_modules/dosim'));
  for (const name of ['dist', 'openapi', 'Dockerfile'])
    symlinkSync(join(CHECKOUT, name), join(folder, name));
  const isOurs = (path) => basename(path) !== '.env';
  cpSync(join(CHECKOUT, 'examples'), join(folder, 'examples'), { recursive: true, filter: isOurs });
  const fixtures = join(CHECKOUT, 'test/fixtures/docs', basename(page, '.md'));
  if (existsSync(fixtures)) cpSync(fixtures, folder, { recursive: true });
}

/** Shown output as a pattern. `…` stands for the rest of a line or, by itself, for any lines. */
export function patternOf(shown) {
  const lines = shown
    .split('\n')
    .slice(0, -1)
    .map((line) =>
      line.trim() === '…'
        ? '(?:.*\\n)*'
        : `${line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '.*')} *\\n`,
    );
  return new RegExp(`^${lines.join('')}$`);
}

/**
 * Runs blocks of one page, and returns their folder and all that they printed. They reach the `service`
 * and the `database` that are given, or a service that they start, and no other address.
 */
export async function runBlocks(t, blocks, { service, database = '', env, prepare } = {}) {
  const state = mkdtempSync(join(tmpdir(), 'dosim-docs-'));
  t.teardown(() => rmSync(state, { recursive: true, force: true }));
  const folder = join(state, 'checkout');
  makeFolder(folder, blocks[0].place.split(':')[0]);
  await prepare?.(folder);
  const port = await freePort();
  const url = service ?? `http://127.0.0.1:${port}`;

  const steps = blocks.map(({ tag, text, place }, i) => {
    const [stray] = text.replace(SERVICE, '').replace(DATABASE, '').match(ADDRESS) ?? [];
    if (stray) throw new Error(`${place} names ${stray}, which no test may call.`);
    const code = text.replace(SERVICE, url).replace(DATABASE, () => `'${database}'`);
    if (tag === 'js') writeFileSync(join(folder, `block-${i}.mjs`), code);
    const commands = tag === 'js' ? `node "${folder}/block-${i}.mjs"\n` : code;
    return `PLACE=${place}\n{\n${commands}} >"$STATE/${i}.out"\nended $?\n`;
  });
  const script = join(state, 'page.sh');
  writeFileSync(script, `source "$CHECKOUT/test/docs/stand-ins.sh"\n${steps.join('')}`);
  const { PATH, HOME } = process.env;
  const shell = spawn('bash', [script], {
    cwd: folder,
    env: { PATH, HOME, ...env, CHECKOUT, STATE: state, PORT: port, WORKERS: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [errors, [status]] = await Promise.all([textOf(shell.stderr), once(shell, 'exit')]);
  t.equal(status, 0, `the blocks from ${blocks[0].place} on succeed`, {
    errors: errors.slice(-2000),
  });

  const printed = blocks.flatMap(({ output, place }, i) => {
    const file = join(state, `${i}.out`);
    if (!existsSync(file)) return [];
    const found = readFileSync(file, 'utf8')
      .replaceAll(url, 'http://127.0.0.1:3000')
      .replace(/[^\n]$/, '$&\n');
    if (output !== undefined)
      t.equal(
        patternOf(output).test(found) ? output : found,
        output,
        `${place} prints what is shown`,
      );
    return found;
  });
  return { folder, stdout: printed.join('') };
}

/** Runs the blocks that a system test claims. `file` is that test's own name. */
export function runClaimed(t, file, options) {
  const blocks = PAGES.flatMap(blocksOf).filter((block) => claimantOf(block) === basename(file));
  if (blocks.length === 0) throw new Error(`The manual has no block for ${file}.`);
  return runBlocks(t, blocks, options);
}
