// Measures the longest task that each action gives the staff page, with 1,250 people and 180 seats.
// Usage: node scripts/measure-page.js [URL of a running service]
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { hubs } from '#bench/networks.js';

const [url = 'http://127.0.0.1:3000'] = process.argv.slice(2);
const PEOPLE = 1250;

function survey() {
  const { nodes, edges } = hubs(PEOPLE, 1);
  const rows = nodes.map(({ id }, i) => {
    const friends = edges.flatMap(({ source, target }) =>
      source === id ? target : target === id ? source : [],
    );
    const named = [0, 1, 2, 3, 4].map((at) => friends[at] ?? '');
    return [id, `Pupil Number${i}`, `School ${i % 3}`, i % 2 ? 'girl' : 'boy', ...named].join();
  });
  const text = ['id,name,school,gender,friend1,friend2,friend3,friend4,friend5', ...rows].join(
    '\n',
  );
  return { name: 'school.csv', mimeType: 'text/csv', buffer: Buffer.from(text) };
}

const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], {
  encoding: 'utf8',
}).trim();
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-background-networking'],
});
const page = await browser.newPage();
page.setDefaultTimeout(600_000);
await page.goto(`${url}/app`);

/** The most CPU time that the page's own thread spends on one task, from an action until all is quiet. */
async function longestTask(act) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await act();
  do await page.waitForTimeout(700);
  while (await page.locator('dialog.wait, .drawing').count());
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const own = traceEvents
    .filter(({ args }) => args?.name === 'CrRendererMain')
    .map(({ tid }) => tid);
  const tasks = traceEvents.filter(({ name, tid }) => name === 'RunTask' && own.includes(tid));
  return Math.round(tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000);
}

// The driver looks for elements on the page's thread too, and CSS makes that cheap.
const find = (selector) => page.locator(selector).first();
const press = (text) => () => find(`button:has-text("${text}")`).click();
const choose = (selector, value) => () => find(selector).selectOption(value);

const ACTIONS = {
  'give the sheet': () => find('input[type=file]').setInputFiles(survey()),
  'answer a question': press('Usual'),
  'go to the programme': press('Next'),
  'choose the kind': () => find('input[type=radio]').check(),
  'type the seats': () => find('input[type=number]').fill('14.4'),
  'choose sites': choose('[aria-label^="Sites"]', 'school'),
  'mirror the school': press('Mirror'),
  plan: press('Plan'),
  sort: press('Person'),
  search: () => find('input[type=search]').pressSequentially('nu', { delay: 300 }),
  accept: choose('.seats select', 'accepted'),
  decline: choose('.seats select', 'declined'),
  'download the sheet': press('Download the spreadsheet'),
  save: press('Save the work'),
  'show the report': press('Print the report'),
  'close it': press('Close'),
  'draw the picture': press('Picture'),
  'colour it': choose('[aria-label="Colour by"]', 'school'),
  'go to the rounds': press('Next'),
  'tick all': press('Tick all'),
  'record the round': press('Record that'),
  review: press('without a survey'),
};
for (const [name, act] of Object.entries(ACTIONS))
  console.log(`${name.padEnd(22)}${String(await longestTask(act)).padStart(5)} ms`);
await browser.close();
