import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { XMLValidator } from 'fast-xml-parser';
import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';

const out = mkdtempSync(join(tmpdir(), 'dosim-'));
t.teardown(() => rmSync(out, { recursive: true }));
const file = join(out, 'shelter.json');
writeFileSync(file, JSON.stringify(paperProblem(smallWorld(50, 2, 9))));

const reproduce = (...args) =>
  promisify(execFile)('npm', ['run', '--silent', 'reproduce', '--', ...args], {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    env: { PATH: process.env.PATH, HOME: process.env.HOME },
  });

const { stderr } = await reproduce('--quick', '--workers=2', '--out', out, file);
t.match(stderr, /robustness \(2 of 12\): network 3 of 3, shelter/, 'it shows progress');

const results = readFileSync(join(out, 'results.md'), 'utf8');
const charts = readdirSync(out).filter((name) => name.endsWith('.svg'));
t.equal(charts.length, 29);
for (const name of charts) {
  const svg = readFileSync(join(out, name), 'utf8');
  t.equal(XMLValidator.validate(svg), true, `${name} is well formed`);
  t.notMatch(svg, /NaN|Infinity/);
  t.ok(results.includes(`(${name})`));
}
t.notMatch(results, /NaN|Infinity|undefined/);

/** The means in the first row of the results that starts with these cells. */
function row(start) {
  const line = results.split('\n').find((text) => text.startsWith(`| ${start} |`));
  return line.split('|').slice(3, -1).map(parseFloat);
}

for (const network of ['Watts-Strogatz', 'shelter']) {
  for (const reading of ['invited again', 'never again']) {
    const [dosim, , , fixed, degree] = row(`${network} | ${reading}`);
    t.ok(dosim > Math.max(fixed, degree), `DOSIM is the more robust on ${network}`);
  }
}

for (const programme of ['One training', 'Five rounds of four']) {
  const [dosim, , , , byLot] = row(`shelter | ${programme}`);
  t.ok(dosim > byLot, `${programme}: the list reaches more than one drawn by lot`);
}

const lead = results.slice(results.indexOf("## dosim's lead over each fixed rule"));
for (const network of ['Watts-Strogatz', 'shelter', 'Mean of all']) {
  t.match(lead, `| ${network} | 40 |`, `interviews are tried on ${network}`);
}

await t.rejects(reproduce('--out', out, 'absent.json'), { code: 2, stderr: /absent\.json/ });
t.equal(readFileSync(join(out, 'results.md'), 'utf8'), results, 'a mistake loses no results');
