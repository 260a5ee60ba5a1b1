// The staff page in real Chromium.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { printable } from '#src/common/words.js';
import { hubs } from '#bench/networks.js';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { AWKWARD } from '../present/report/support.js';
import { PATIENCE } from '../support/browser.js';
import { startService, until } from '../support/process.js';
import { file, listsExample, openPage } from '../support/staff-page.js';
import { send } from '../support/tour.js';

t.setTimeout(5 * PATIENCE);
const { url, output } = await startService(t, { WORKERS: '2' });
const SHEET = file(
  'school.csv',
  readFileSync(new URL('../../examples/school.csv', import.meta.url)),
);
const jobs = async () => (await send(url, { method: 'GET', path: '/v1/jobs' })).body.items;
const post = async (path, body) => (await send(url, { method: 'POST', path, body })).body;
const small = (changes) => file('problem.json', JSON.stringify({ ...smallProblem(), ...changes }));

await t.test('from a sheet to a list, a second round, a what-if and the report', async (t) => {
  const { page, button, heading, plan, list, save, barriers, faults } = await openPage(t, url);
  t.same(await barriers(), []);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new globalThis.DataTransfer();
    transfer.items.add(new File([text], 'school.csv'));
    return transfer;
  }, SHEET.buffer.toString());
  await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
  await heading('The file leaves something open');
  t.same(await barriers(), []);
  await button(/^The person who was named influences/).click();
  await button(/^The person who was named influences/).waitFor({ state: 'detached' });
  await button(/^Ties are strong from a rating of 4/).click();
  await heading('Check the network');
  t.match(
    await page.locator('main').innerText(),
    /203 people and 646 one-way ties.*3 people will never be invited/s,
  );
  t.equal(await page.locator('figure circle').count(), 203);

  await page.getByLabel('Seats in each round').fill('5');
  await page.getByRole('group', { name: 'an invitee comes' }).getByLabel('At least').fill('50');
  await page.getByLabel('A new rule about').selectOption('gender');
  await button('Add a quota').click();
  const quota = page.getByRole('group', { name: 'A quota on gender' });
  await quota.getByLabel('Group').selectOption('girl');
  await quota.getByLabel('At least').fill('4');
  await plan();
  const first = await list(1);
  const saved = JSON.parse(await save());
  const { problem } = saved;
  t.has(problem, {
    invitesPerRound: 5,
    model: { attendance: { min: 0.5, max: 0.8 } },
    quotas: [{ label: 'gender', value: 'girl', min: 4 }],
  });
  t.same(Object.keys(problem.network.nodes[0].labels), ['gender'], 'no other column is kept');
  t.same(first, (await post('/v1/plans', problem)).bestPure.invite);
  const middle = async () => Number(await page.locator('.tiles strong').nth(1).innerText());
  const before = await middle();
  t.equal(before, Math.round(saved.plan.bestPure.outlook.middle.mean));

  await page.getByLabel(`${first[0]} came`).check();
  await page.getByLabel('anyone else who came').first().fill('7A-03');
  await button(/^Record/).click();
  t.same(await list(1), first, 'an id that was typed and not added holds the round back');
  await button(/^Add: An alternate/).click();
  await button('Record that 2 people came, and get round 2').click();
  const second = await list(2);
  const history = [{ invited: [...first, '7A-03'], attended: [first[0], '7A-03'] }];
  const { policy } = saved.plan.bestPure;
  t.same(second, (await post('/v1/invitations', { ...problem, history, policy })).invite);
  t.ok((await middle()) < before, 'the outlook allows for the poor turnout');

  await button('Compare').click();
  await page.getByText(/“3 rounds of 7” reaches about [\d.]+ more people/).waitFor();
  t.same(await barriers(), []);
  await page.setViewportSize({ width: 360, height: 700 });
  t.same(await barriers(), []);

  await button('Print the report').click();
  const report = page.frameLocator('iframe');
  await report.getByText('Whom to invite in round 2 of 3').waitFor();
  t.same(await report.locator('#invitees tbody th > bdi').allTextContents(), second);
  t.equal(
    await report
      .locator('.tiles')
      .evaluate((tiles) => tiles.computedStyleMap().get('display').value),
    'flex',
    'its stylesheet is allowed',
  );
  t.same(await barriers(), []);
  await page
    .locator('iframe')
    .evaluate((frame) => (frame.contentWindow.print = () => (frame.title = 'printed')));
  await button(/^Print$/).click();
  await page.getByTitle('printed').waitFor();
  await button('Close').click();

  const again = await openPage(t, url);
  await again.give(file('work.json', await save()));
  t.same(await again.list(2), second, 'saved work goes on where it stood');
  await again.button('Take back round 1').click();
  t.same(await again.list(1), first);
  await again.button('Record that 2 people came').waitFor();

  t.same([...faults(), ...again.faults()], [422, 422], 'only the two questions');
  t.same(await page.context().storageState({ indexedDB: true }), { cookies: [], origins: [] });
  t.equal(await page.evaluate('sessionStorage.length'), 0);
  t.same(await jobs(), [], 'the service has kept nothing');
  t.notMatch(output(), /7A-|girl|school/);
});

await t.test('by keyboard alone', async (t) => {
  const { page, button, heading, list, faults } = await openPage(t, url);
  async function press(control, key = 'Enter') {
    await control.waitFor();
    await page.locator('dialog.wait').waitFor({ state: 'detached' });
    for (let tabs = 0; !(await control.evaluate((one) => one.matches(':focus'))); tabs++) {
      if (tabs > 60) throw new Error('Tab does not reach it.');
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press(key);
  }
  const focused = (text) => page.locator(':focus', { hasText: text }).waitFor();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press(page.getByLabel('Choose a file'), 'Space'),
  ]);
  await chooser.setFiles(SHEET);
  await focused('The file leaves something open');
  await press(button('Treat all ties alike'));
  await button('Treat all ties alike').waitFor({ state: 'detached' });
  await press(button(/^Influence runs both ways/));
  await heading('Check the network');
  await press(page.getByLabel('Rounds of training'), 'ArrowDown');
  await press(button('Plan'));
  await focused('Whom to invite in round 1 of 2');
  const [first] = await list(1);
  await press(page.getByLabel(`${first} came`), 'Space');
  await press(button('Record that 1 person came'));
  await focused('Whom to invite in round 2 of 2');
  t.notOk((await list(2)).includes(first));
  await press(button('Print the report'));
  await page.frameLocator('iframe').getByText('Whom to invite in round 2').waitFor();
  await page.keyboard.press('Escape');
  await focused('Print the report');
  await press(button('Record that nobody came'));
  await page.getByText('Every round has been held').waitFor();
  t.same(faults(), [422, 422]);
});

await t.test('hostile ids, labels, kinds of tie and file names stay text', async (t) => {
  const { page, button, give, plan, list, barriers, faults } = await openPage(t, url);
  const ids = [...AWKWARD, '\u202eleft'];
  const csv = (rows) =>
    rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`)).join('\n');
  const [script, image, closers] = AWKWARD;
  const ties = ids.map((id, i) => [id, ids[(i + 1) % ids.length], i % 2 ? closers : '__proto__']);
  await page.setViewportSize({ width: 360, height: 700 });
  await give(
    file(
      `people ${image}.csv`,
      csv([['id', `${script}!`], ...ids.map((id, i) => [id, i % 2 ? image : closers])]),
    ),
    file(`${script}.csv`, csv([['source', 'target', 'type'], ...ties])),
  );
  await button(/^Influence runs both ways/).click();
  await page.getByText(`From ${script}.csv, with the people in people ${image}.csv`).waitFor();
  await button('Add a quota').click();
  await page.getByRole('group', { name: `A quota on ${script}!` }).waitFor();
  await button('Reach its groups alike').click();
  await page.getByLabel('Seats in each round').fill(String(ids.length));
  await page.getByLabel('Rounds of training').fill('1');
  await plan();
  t.same((await list(1)).sort(), ids.map(printable).sort());
  t.same(await barriers(), []);
  await button('Print the report').click();
  await page.frameLocator('iframe').locator('#invitees').waitFor();
  for (const frame of page.frames())
    t.equal(await frame.locator('body :is(script, img, b)').count(), 0);
  t.same(faults(), [422]);
});

await t.test('a bad file or rule says why, and the work is not lost', async (t) => {
  const { page, button, give, heading, plan, list, barriers } = await openPage(t, url);
  const told = async (text) => {
    await page.getByRole('dialog').getByText(text).waitFor();
    t.same(await barriers(), []);
    await button('Close').click();
  };
  await give(file('work.json', readFileSync(new URL('../fixtures/work-1.json', import.meta.url))));
  const listed = await list(2);
  t.match(await page.getByRole('table').innerText(), 'p1', 'version 1 of saved work opens');

  await give(file('scan.pdf', '%PDF-1.7\n'));
  await button('Start afresh').click();
  await heading('The file could not be read');
  await page.getByText('a PDF').waitFor();
  await button('Go back to the work as it was').click();
  await give(file('work.json', '{ "problem": { "network": 7 } }'));
  await told('The file is damaged');
  await give(file('work.json', '{ "version": 3, "problem": {} }'));
  await told('saved by a later version');
  t.same(await list(2), listed);

  await page.getByLabel('Someone who must not be invited').first().fill(listed[0]);
  await page.keyboard.press('Enter');
  t.equal(await page.locator('.seats').count(), 0, 'a list never outlasts its settings');
  await plan();
  t.notOk((await list(2)).includes(listed[0]));

  await give(small({ quotas: [{ label: 'group', value: 'night', min: 1 }] }));
  await button('Start afresh').click();
  await plan();
  await told(/Nobody from group night can be invited/);
});

await t.test('a newer survey keeps the rounds and the rules', async (t) => {
  const { page, button, give, plan, list, save } = await openPage(t, url);
  const survey = 'id,year,friend1,friend2\na,7,b,c\nb,7,a,\nc,8,a,d\nd,8,c,\n';
  await give(file('may.csv', survey));
  await button(/^The person who was named influences/).click();
  await page.getByLabel('Seats in each round').fill('1');
  await button('Reach its groups alike').click();
  await page.getByRole('group', { name: 'Reach the groups of “year” alike' }).waitFor();
  await plan();
  const [came] = await list(1);
  await page.getByLabel(`${came} came`).check();
  await button(/^Record/).click();
  await list(2);
  const [second] = await list(2);
  await page.getByLabel(`${second} came`).check();
  await page.getByLabel('Seats in each round').first().fill('2');

  // Another day, with a survey in which the first leader is spelt otherwise.
  const later = await openPage(t, url);
  await later.give(file('work.json', await save()));
  await later.give(file('june.csv', survey.replace(new RegExp(`\\b${came}\\b`, 'g'), 'e')));
  await later.button('Keep the rounds and rules').click();
  await later.page.getByText(`are taken to have left: "${came}"`).waitFor();
  await later.button('Record that 1 person came').click();
  await later.list(3);
  t.has(JSON.parse(await later.save()).problem, {
    invitesPerRound: 2,
    fairness: { label: 'year' },
    history: [{ attended: [came] }, { invited: [second], attended: [second] }],
  });
});

await t.test('a list that has gone out holds, and every step can be undone', async (t) => {
  const { page, button, give, plan, list, save, barriers, faults } = await openPage(t, url);
  const history = async () => JSON.parse(await save()).problem.history;
  const settled = () => page.locator('dialog.wait').waitFor({ state: 'detached' });
  await give(small({ invitesPerRound: 4, rounds: 3, options: { effort: 'fast' } }));
  await plan();
  const first = await list(1);
  await button('The list has gone out').click();
  await page.getByRole('button', { name: `Declined: ${first[0]}`, exact: true }).click();
  await page.locator('.seats .new').waitFor();
  const refilled = await list(1);
  t.same(refilled.slice(0, 3).sort(), first.slice(1).sort());
  await button(`Do not invite again: ${first[0]}`).click();
  await page.getByText(`${first[0]} will not be invited`).waitFor();
  await settled();
  t.same((await list(1)).slice(0, 3).sort(), first.slice(1).sort(), 'through a new plan too');
  t.same(await barriers(), []);
  await page.setViewportSize({ width: 360, height: 700 });
  t.same(await barriers(), []);

  await page.getByLabel(`${first[1]} came`, { exact: true }).check();
  await button(/^Record/).click();
  const second = await list(2);
  t.same(
    await history(),
    [{ invited: first.slice(1), attended: [first[1]] }],
    'neither who declined nor who was never told',
  );
  const shown = async (within) => [
    await within.locator('#summary .alerts li, section:has(#list) .alerts li').allTextContents(),
    await within.locator('.tiles strong').allTextContents(),
  ];
  const onScreen = await shown(page);
  const why = await page.locator('.seats li > div:nth-child(2)').allTextContents();
  await button('Print the report').click();
  const report = page.frameLocator('iframe');
  await report.locator('#invitees').waitFor();
  t.same(await shown(report), onScreen, 'the report has the same warnings and figures');
  t.same(await report.locator('#invitees td.why').allTextContents(), why);
  await button('Close').click();

  const fresh = second.find((id) => !first.includes(id));
  await page.getByLabel(`${fresh} came`, { exact: true }).check();
  await button('Take back round 1').click();
  await list(1);
  await button(/^Record/).click();
  t.same(await list(2), second);
  t.ok(
    await page.getByLabel(`${fresh} came`, { exact: true }).isChecked(),
    "round 2's ticks wait for it",
  );
  await button(/^Record/).click();
  await list(3);
  const before = await history();
  await page.getByText('Correct round 1').click();
  await page.getByLabel(`${first[2]} in round 1`).selectOption('came');
  t.same(await history(), [{ ...before[0], attended: [first[1], first[2]] }, before[1]]);
  await button('Undo the correction of round 1').click();
  t.same(await history(), before);

  await button('End the programme here').click();
  await button('Print the report').click();
  await report.getByText('The campaign was ended early').waitFor();
  await button('Close').click();
  await page.getByLabel('Rounds of training').fill('2');
  await button('Reopen the programme').click();
  await page.getByLabel('Rounds of training').fill('4');
  await page.getByLabel('Rounds of training').fill('2');
  await button('Print the report').click();
  await report.getByText('Every round has been held').waitFor();
  t.same(faults(), []);
});

await t.test(
  'a mended sheet wipes no rule, and reuses no old list of people, unasked',
  async (t) => {
    const { page, button, give, plan, list } = await openPage(t, url);
    const ties = (more = '') => file('ties.csv', `source,target\na,b\na,c\na,d\nb,c\n${more}`);
    await give(ties(), file('people.csv', 'id\na\nb\nc\nd\n'));
    await button(/^Influence runs both ways/).click();
    await page.getByLabel('Someone who must not be invited').first().fill('a');
    await page.keyboard.press('Enter');
    await give(ties('c,d\n'));
    await button('Keep the rounds and rules').click();
    await page.getByRole('dialog').getByText('who has left since could be invited').waitFor();
    await button('The old list is still right').click();
    await page.getByText('5 ties').first().waitFor();
    await plan();
    t.same((await list(1)).sort(), ['b', 'c', 'd']);
  },
);

await t.test('a file for each class is one school, whatever the files are called', async (t) => {
  const { page, button, give } = await openPage(t, url);
  const classes = [
    file('people.csv', 'id,friend1\na,b\nb,a\nc,b\n'),
    file('7B.csv', 'id,friend1\nd,e\ne,d\nf,e\n'),
  ];
  await give(file('ties.csv', 'id,sex\na,f\nb,m\nc,f\nd,m\ne,f\nf,m\n'), ...classes);
  await button(/^The person who was named influences/).click();
  await page.getByText('From people.csv, 7B.csv, with the people in ties.csv').waitFor();
  t.match(await page.locator('main').innerText(), '6 people and 6 one-way ties');
  await button('Add a quota').click();
  await page.getByRole('group', { name: 'A quota on sex' }).waitFor();
  await give(...classes);
  await button('Keep the rounds and rules').click();
  await page.getByRole('dialog').getByText('who has left since could be invited').waitFor();
});

await t.test('a quota holds however a survey, or a newer one, spells its group', async (t) => {
  const { page, button, give, plan, list } = await openPage(t, url);
  const survey = (a, b, c) => `id,sex,friend1\na,${a},c\nb,${b},c\nc,${c},a\nd,m,c\ne,m,c\n`;
  await give(file('may.csv', survey('f', 'f', 'F')));
  await button(/^The person who was named influences/).click();
  await page.getByLabel('Seats in each round').fill('1');
  await button('Add a quota').click();
  await page.getByLabel('At least', { exact: true }).fill('0');
  await page.getByLabel('At most', { exact: true }).fill('0');
  await plan();
  const [first] = await list(1);
  t.match(first, /^[de]$/);
  await page.getByLabel(`${first} came`).check();

  await give(file('june.csv', survey('F', 'F', 'f')));
  await button('Keep the rounds and rules').click();
  await page.getByText('("f" to "F")').waitFor();
  await plan();
  t.match((await list(1)).join(), /^[de]$/);
});

await t.test('a long plan shows its progress, can be stopped, and leaves no job', async (t) => {
  const { page, button, give, plan, list } = await openPage(t, url);
  const long = { ...paperProblem(hubs(500, 1)), options: { effort: 'thorough', gridStep: 0.02 } };
  await give(file('long.json', JSON.stringify(long)));
  await plan();
  await until(() => page.getByRole('progressbar').evaluate((bar) => bar.value > 0.02), 'progress');
  await button('Stop, and keep the best so far').click();
  t.equal((await list(1)).length, 4);
  await page.getByText('The search was cut short').waitFor();
  await plan();
  await button('Stop, and keep the best so far').waitFor();
  t.equal((await jobs()).length, 1);
  await page.unrouteAll();
  await page.goto('about:blank');
  await until(async () => (await jobs()).length === 0, 'the job of a closed page to be deleted');
});

await t.test('with a key, under a prefix, while the store is down', async (t) => {
  const DATA_DIR = join(t.testdir(), 'file');
  writeFileSync(DATA_DIR, '');
  const key = 'a-key-for-the-staff-page';
  const service = await startService(t, { BASE_PATH: '/a/b', API_KEYS: `staff:${key}`, DATA_DIR });
  const { page, button, give, plan, list, barriers, faults } = await openPage(t, service.url);
  await give(small());
  await plan();
  const field = page.getByLabel('Key', { exact: true });
  await field.fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('That key was not accepted').waitFor();
  t.same(await barriers(), []);
  await field.fill(key);
  await button('Continue').click();
  t.equal((await list(1)).length, 2);
  t.same(faults(), [401, 401, 503]);
  await page.goto(`${service.url}/app/`);
  t.equal(page.url(), `${service.url}/app`);
});

await t.test('the example', (t) => listsExample(t, url));
