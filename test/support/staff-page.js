// Drives the staff page as a person would: by the names of its controls.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { open } from './browser.js';

const AXE = readFileSync(fileURLToPath(import.meta.resolve('axe-core')), 'utf8');

/** Chromium itself logs every refusal. */
const REFUSAL = /^Failed to load resource: the server responded with a status of (\d+)/;

export async function openPage(t, url) {
  const { page, faults } = await open(t, `${url}/app`, [`${url}/`, `blob:${new URL(url).origin}`]);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  /** Waits until the page is no longer held. One wait may follow another at once. */
  const settled = () => page.locator('dialog.wait').waitFor({ state: 'detached' });
  const press = (name) => button(name).click();
  const go = async (step) => {
    await page.getByRole('navigation').getByRole('button', { name: step }).click();
    await settled();
  };
  async function download(start) {
    const [saved] = await Promise.all([page.waitForEvent('download'), start()]);
    await settled();
    return file(saved.suggestedFilename(), readFileSync(await saved.path()));
  }
  return {
    page,
    button,
    field,
    settled,
    press,
    go,
    download,
    /** Console errors and outside requests, with a refusal as its status. */
    faults: () => faults.map((fault) => Number(REFUSAL.exec(fault)?.[1]) || fault),
    sees: (text) => page.getByText(text).first().waitFor(),
    focused: (text) => page.locator(':focus', { hasText: text }).waitFor(),
    give: (...files) => page.locator('input[type=file]').first().setInputFiles(files),
    async drop(...files) {
      const dataTransfer = await page.evaluateHandle(
        (all) => {
          const transfer = new globalThis.DataTransfer();
          for (const [name, bytes] of all)
            transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        },
        files.map(({ name, buffer }) => [name, [...buffer]]),
      );
      await page.locator('main').dispatchEvent('drop', { dataTransfer });
    },
    async plan() {
      await go('Programme');
      await press(/^Plan/);
    },
    /** The invitees, in the order in which they are shown. */
    async list(round) {
      const name = round ? `Whom to invite in round ${round}` : 'Whom to invite to the training';
      await page.getByRole('heading', { name }).waitFor();
      await settled();
      return page.locator('.seat .id').allTextContents();
    },
    save: () => download(() => press('Save the work')),
    /** What axe finds, of any weight, and whether the page is too wide for its window. */
    async barriers() {
      if (await page.evaluate('typeof axe === "undefined"')) await page.evaluate(AXE);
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
  const { field, press, plan, list, faults } = await openPage(t, url);
  await press('Try an example');
  if (key) {
    await field('Key').fill(key);
    await press('Continue');
  }
  await plan();
  t.equal((await list(1)).length, 4, 'the page lists four people');
  t.same(faults(), key ? [401] : []);
}
