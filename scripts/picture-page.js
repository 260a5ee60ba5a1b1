// Retakes the README's picture of the staff page: the example school's first list, without the buttons
// and the search that stand above it. Usage: node scripts/picture-page.js, after a build.
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { withStoredService } from '#bench/service.js';
import { openPage } from '../test/support/staff-page.js';

const LEFT_OUT = '.bar, .views, .row:has(+ .sending), .sending, .tools';

t.setTimeout(300_000);
await withStoredService({}, async ({ url }) => {
  const { page, press, plan, list, faults } = await openPage(t, url);
  await page.setViewportSize({ width: 1056, height: 900 });
  await press('Try an example');
  await plan();
  await list(1);
  await page.locator(LEFT_OUT).evaluateAll((parts) => parts.forEach((part) => part.remove()));
  const { y, height } = await page.locator('.seat').nth(1).boundingBox();
  await page.screenshot({
    path: fileURLToPath(new URL('../docs/page.png', import.meta.url)),
    clip: { x: 0, y: 0, width: 1056, height: y + height },
  });
  t.same(faults(), []);
});
