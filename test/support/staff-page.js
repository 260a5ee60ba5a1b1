// Drives the staff page as a person would: by the names of its controls.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { open } from './browser.js';

const AXE = readFileSync(fileURLToPath(import.meta.resolve('axe-core')), 'utf8');

/** Chromium itself logs every refusal, and an import asks its questions by refusing. */
const REFUSAL = /^Failed to load resource: the server responded with a status of (\d+)/;

export async function openPage(t, url) {
  const { page, faults } = await open(t, `${url}/app`, [`${url}/`, `blob:${new URL(url).origin}`]);
  const button = (name, within = page) => within.getByRole('button', { name });
  return {
    page,
    button,
    /** Console errors and outside requests, with a refusal as its status. */
    faults: () => faults.map((fault) => Number(REFUSAL.exec(fault)?.[1]) || fault),
    heading: (name) => page.getByRole('heading', { name }).waitFor(),
    give: (...files) => page.getByLabel('Choose a file').setInputFiles(files),
    plan: () => button(/^Plan/).click(),
    async list(round) {
      await page.getByRole('heading', { name: `Whom to invite in round ${round}` }).waitFor();
      return page.locator('.seats strong').allTextContents();
    },
    async save() {
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        button('Save the work').click(),
      ]);
      return readFileSync(await file.path());
    },
    /** What axe finds, of any weight, and whether the page is too wide for its window. */
    async barriers() {
      await page.evaluate(AXE);
      const { violations } = await page.evaluate('axe.run({ iframes: false })');
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      const isWide = await page
        .locator('html')
        .evaluate((root) => root.scrollWidth > root.clientWidth);
      return isWide ? [...found, 'the page scrolls sideways'] : found;
    },
  };
}

export function file(name, text) {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) };
}

/** The page at `url` gets from its example to a list. */
export async function listsExample(t, url, key) {
  const { page, button, plan, list, faults } = await openPage(t, url);
  await button('Try an example').click();
  if (key) {
    await page.getByLabel('Key', { exact: true }).fill(key);
    await button('Continue').click();
  }
  await plan();
  t.equal((await list(1)).length, 4, 'the page lists four people');
  t.same(faults(), key ? [401] : []);
}
