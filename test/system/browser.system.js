// The report and /docs in real Chromium.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { AWKWARD, awkwardProblem } from '../present/report/support.js';
import { open, PATIENCE } from '../support/browser.js';
import { startService } from '../support/process.js';

t.setTimeout(5 * PATIENCE);

const service = await startService(t, { WORKERS: '2', SYNC_TIME_LIMIT_SECONDS: '120' });
const folder = t.testdir();

async function post(path, body) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(service.url + path, {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path} answered ${await response.text()}`);
  return response;
}

function saved(name, html) {
  writeFileSync(join(folder, name), html);
  return pathToFileURL(join(folder, name)).href;
}

async function reportOn(problem, name) {
  const request = {
    ...problem,
    options: { ...problem.options, effort: 'fast', timeLimitSeconds: 120 },
  };
  const plan = await (await post('/v1/plans', request)).json();
  const html = await (await post('/v1/reports', { ...request, plan })).text();
  return { request, plan, html, url: saved(name, html) };
}

/** Text that is cut off by its picture's edge or runs into other text, and whether the page is too wide. */
function illegible(page) {
  return page.locator('html').evaluate((root) => {
    const found = root.scrollWidth > root.clientWidth ? ['the page scrolls sideways'] : [];
    for (const svg of root.querySelectorAll('svg')) {
      const frame = svg.getBoundingClientRect();
      const texts = [...svg.querySelectorAll('text')].map((text) => {
        const { left, right, top, bottom, width, height } = text.getBoundingClientRect();
        // A line's box has some room around its letters.
        const slack = Math.min(width, height) / 4;
        return [text.textContent, left + slack, right - slack, top + slack, bottom - slack];
      });
      texts.forEach(([words, left, right, top, bottom], i) => {
        const isCut =
          left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
        if (isCut) found.push(`${words} is cut off`);
        for (const [other, l, r, t, b] of texts.slice(0, i)) {
          if (left < r && l < right && top < b && t < bottom)
            found.push(`${words} runs into ${other}`);
        }
      });
    }
    return found;
  });
}

const paper = await reportOn(paperProblem(), 'paper.html');

t.test('these checks notice a faulty page', async (t) => {
  const html = `<img src="missing.png"><script>throw new Error('broken')</script>
    <svg><text y="20">first</text><text y="22">second</text></svg>`;
  const { page, faults } = await open(t, saved('faulty.html', html));
  t.match(faults.join('\n'), /outside request: .*missing\.png/);
  t.match(faults.join('\n'), 'broken');
  t.same(await illegible(page), ['second runs into first']);
});

t.test('a saved report opens, fits a phone and prints', async (t) => {
  const { page, faults } = await open(t, paper.url);
  t.same(await page.locator('#invitees tbody th').allTextContents(), paper.plan.sampled.invite);
  t.equal(await page.locator('#network svg g > title').count(), 160);
  t.equal(await page.locator('#heat-map .cell').count(), 245);
  t.equal((await page.locator('main').boundingBox()).width, 720, 'the stylesheet is allowed');
  t.same(await illegible(page), []);
  await page.setViewportSize({ width: 375, height: 700 });
  t.same(await illegible(page), []);
  const sheets = (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g);
  t.ok(sheets.length <= 6, `${sheets.length} sheets`);
  await page.locator('.detail').evaluate((detail) => detail.remove());
  t.equal(
    (await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g).length,
    2,
    'the list and the method take a page each',
  );
  t.same(faults, []);
});

t.test("a comparison's report is legible, whatever its scenarios are called", async (t) => {
  const scenarios = AWKWARD.slice(-3).map((name, i) => ({ name, invitesPerRound: i + 1 }));
  const request = { ...awkwardProblem(), options: { seed: 1, effort: 'fast' }, scenarios };
  const comparison = await (await post('/v1/comparisons', request)).json();
  const html = await (await post('/v1/reports', { ...request, comparison })).text();
  const { page, faults } = await open(t, saved('comparison.html', html));
  t.same(await page.locator('#scenarios tbody th > bdi').allInnerTexts(), AWKWARD.slice(-3));
  t.equal(await page.locator('.plot polyline').count(), 3);
  t.same(await illegible(page), []);
  await page.setViewportSize({ width: 375, height: 700 });
  t.same(await illegible(page), []);
  t.same(faults, []);
});

t.test('awkward ids are shown as they were sent, and do nothing', async (t) => {
  const { plan, url } = await reportOn(awkwardProblem(), 'awkward.html');
  const { page, faults } = await open(t, url);
  const ids = awkwardProblem().network.nodes.map(({ id }) => id);
  t.same((await page.locator('#network svg g > title').allTextContents()).sort(), ids.sort());
  t.same(await page.locator('#invitees tbody th > bdi').allInnerTexts(), plan.sampled.invite);
  t.equal(await page.locator('script, img, b, i').count(), 0);
  t.same(await illegible(page), []);
  t.same(faults, []);
});

t.test("a campaign's report opens from the service, and inside another site's frame", async (t) => {
  const { request, plan } = paper;
  const history = [{ invited: plan.sampled.invite, attended: plan.sampled.invite.slice(1) }];
  const body = { ...request, policy: plan.sampled.policy, history };
  const { id, next } = await (await post('/v1/campaigns', body)).json();
  const url = `${service.url}/v1/campaigns/${id}/report`;

  const direct = await open(t, url);
  t.equal(await direct.page.locator('#network .attendee').count(), 3);
  t.same(await illegible(direct.page), []);
  t.same(direct.faults, []);

  const host = saved(
    'host.html',
    `<iframe sandbox src="${url}" width="800" height="600"></iframe>`,
  );
  const { page, faults } = await open(t, host, [host, url]);
  const invitees = page.frameLocator('iframe').locator('#invitees tbody th');
  await invitees.first().waitFor();
  t.same(await invitees.allTextContents(), next.invite);
  t.same(faults, []);
});

t.test('/docs lists every operation', async (t) => {
  const { paths } = await (await fetch(`${service.url}/openapi.json`)).json();
  const { page, faults } = await open(t, `${service.url}/docs`, [`${service.url}/`]);
  await page.getByText(paths['/v1/reports'].post.summary).click();
  await page.getByText('One printable page').waitFor();
  const operations = Object.values(paths).flatMap(Object.keys);
  t.equal(await page.locator('.opblock').count(), operations.length);
  t.same(faults, []);
});
