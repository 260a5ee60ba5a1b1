// Real Chromium, closed when the test file ends.
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import t from 'tap';

export const PATIENCE = 120_000;

const browser = await chromium.launch({
  executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
  args: ['--disable-background-networking'],
  timeout: PATIENCE,
});
t.teardown(() => browser.close());

/** Opens a page and notes what goes wrong. A request for anything not under `own` is noted and never sent. */
export async function open(t, url, own = [url]) {
  const page = await browser.newPage();
  t.teardown(() => page.close());
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.route('**/*', (route) => {
    const wanted = route.request().url();
    if (own.some((start) => wanted.startsWith(start))) return route.continue();
    faults.push(`outside request: ${wanted}`);
    return route.abort();
  });
  await page.goto(url);
  return { page, faults };
}
