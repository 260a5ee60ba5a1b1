// The funder's page in real Chromium, with more of everything than it has room for.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { localContext } from '#bench/local.js';
import { school } from '#bench/networks.js';
import { warning } from '#src/common/messages/warning.js';
import { review } from '#src/engine/planning/reviewing/review.js';
import { renderReview } from '#src/present/report/html/review.js';
import { open } from '../support/browser.js';

const { nodes, edges } = school(600, 1);
const kind = (at) => `A kind of friend with a very long name, number ${at % 16}`;
const interval = (at) => ({ probability: { min: 0.1, max: at > 0 ? 0.1 : 0.9 } });
const leaders = nodes.slice(0, 30).map(({ id }) => id);
const folder = t.testdir();

for (const [schools, pushed] of [
  [18, 0],
  [60, 1],
  [7, 5],
]) {
  await t.test(
    `it prints on one page with ${schools} schools and ${pushed} warnings`,
    async (t) => {
      const labelsAt = (at) => ({
        school: `St Bartholomew’s Academy, Westmorland ${at % schools}`,
        ...(at % 50 && { year: `${at % 4}` }),
      });
      const problem = {
        network: {
          directed: true,
          nodes: nodes.map((node, at) => ({ ...node, labels: labelsAt(at) })),
          edges: edges.map((edge, at) => ({ ...edge, type: kind(at) })),
        },
        model: {
          edgeTypes: Object.fromEntries(
            [...Array(16).keys()].map((at) => [kind(at), interval(at)]),
          ),
        },
        rounds: 2,
        invitesPerRound: 30,
        history: [{ invited: leaders.slice(3), attended: leaders.slice(0, 25) }],
        heard: nodes.map(({ id }, at) => ({ id, heard: at % 11 < 3 })),
        options: { seed: 1 },
      };
      const made = await review(problem, localContext());
      const warnings = [...Array(pushed).keys()].map((at) =>
        warning('pushed_to_end', { type: kind(at), end: 'max', value: 0.9 }),
      );
      const shown = { ...made, fit: 'consistent', outlookBefore: made.outlook, warnings };
      const file = join(folder, `${schools}.html`);
      writeFileSync(
        file,
        renderReview({ problem, review: shown, source: 'A long title. '.repeat(20), madeAt: 0 }),
      );
      const { page, faults } = await open(t, pathToFileURL(file).href);
      for (const format of ['A4', 'Letter'])
        t.equal(
          (await page.pdf({ format })).toString('latin1').match(/\/Type\s*\/Page\b/g).length,
          1,
          format,
        );
      await page.emulateMedia({ media: 'print' });
      await page.setViewportSize({ width: 688, height: 900 });
      t.ok(
        await page.locator('.halves').evaluate((one) => one.scrollWidth <= one.clientWidth),
        'no column is cut off',
      );
      t.same(faults, []);
    },
  );
}
