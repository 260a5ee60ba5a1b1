// Whole programmes on the staff page, from the sheet to the review.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import writeXlsx from 'write-excel-file/node';
import { smallProblem } from '#src/engine/examples/problems.js';
import { file, openPage } from '../support/staff-page.js';

const EXAMPLE = readFileSync(new URL('../../examples/school.csv', import.meta.url), 'utf8');
const FIRST = 'Mário Ana Ben Chloé Dara Farah Gus Hana Kofi Lena Omar Quinn Tess'.split(' ');
const LAST = 'Åberg Okafor Nguyen Silva Kowalski Featherstonehaugh Tanaka Petrov'.split(' ');

/** The example's first three classes, with a tab each. Friends are typed by name, with some slips. */
async function riverside() {
  const pupils = Papa.parse(EXAMPLE.trim(), { header: true }).data.slice(0, 75);
  const names = new Map(
    pupils.map(({ pupil }, i) => [pupil, `${FIRST[i % FIRST.length]} ${LAST[i % LAST.length]}`]),
  );
  const tabs = Object.create(null);
  for (const one of pupils) {
    const friends = [1, 2, 3].map((n) => names.get(one[`friend${n}`]) ?? '');
    (tabs[one.pupil.slice(0, 2)] ??= []).push([
      names.get(one.pupil),
      one.gender,
      'secret',
      ...friends,
    ]);
  }
  tabs['7A'][1][3] = 'Máiro Åberg';
  tabs['7A'][2][3] = 'Ana Okafr';
  tabs['7B'][0][3] = 'Grandmother';
  tabs['7B'].find((row) => row[1] === 'girl')[1] = 'F';
  const header = ['Name', 'Gender', 'Notes', 'Friend 1', 'Friend 2', 'Friend 3'];
  const sheets = Object.entries(tabs).map(([sheet, rows]) => ({
    sheet,
    data: [header, ...rows].map((row) => row.map((value) => ({ value }))),
  }));
  return {
    sheet: file('Riverside.xlsx', await writeXlsx(sheets).toBuffer()),
    names: [...names.values()],
  };
}

function followUp(names) {
  return file(
    'heard.csv',
    Papa.unparse(names.map((id, i) => ({ id, heard: i % 3 ? 'yes' : 'no' }))),
  );
}

export async function programmes(t, { url, post }) {
  const { sheet, names } = await riverside();

  await t.test('a school with a tab for each class, from the sheet to the review', async (t) => {
    const staff = await openPage(t, url);
    const { page, field, press, sees, drop, list, save, download, barriers } = staff;
    t.same(await barriers(), []);
    await drop(sheet);
    await press(/^Read all/);
    await sees(/^In your sheet, .+ named .+\.$/);
    t.equal(await field('The column “Friend 2” is').inputValue(), 'nomination');
    t.same(await barriers(), []);
    await press(/influences .* Usual/);
    await sees('Is this Mário Åberg?');
    t.notMatch(
      await page.locator('main').innerText(),
      /did not answer|Let .* be invited/,
      'a slip is no outsider',
    );
    t.same(await barriers(), []);
    await press('Yes: “Máiro Åberg” is Mário Åberg');
    await press('Yes: “Ana Okafr” is Ana Okafor');
    await press('Yes: “F” is “girl”');
    await sees('1 person was named but did not answer the survey. They will not be invited.');

    await press('Next: the programme');
    await field('The programme’s name').fill('Riverside: spring');
    await page.getByLabel('One training').check();
    await field('Share to train (%)').fill('16');
    await field('Sites, such as schools').selectOption('class');
    await field('A new rule about').selectOption('Gender');
    await press('Mirror the school');
    await field('People who must not be invited').fill('åberg, mário\nBen Nguyen\nBen Nguyn');
    await press('Add: People who must not be invited');
    await sees('“Ben Nguyn” is not in the survey. Did you mean Ben Nguyen?');
    await press('Plan');
    t.equal(
      await page.locator('dialog').count(),
      0,
      'a name that was not added holds the plan back',
    );
    await field('People who must not be invited').fill('');
    t.same(await barriers(), []);
    await press('Plan');

    const first = await list();
    await sees(/^This list reaches about .* the most nominated/);
    const saved = await save();
    const { problem, record } = JSON.parse(saved.buffer);
    t.match(saved.name, /^Riverside spring work \d{4}-\d\d-\d\d\.json$/);
    t.has(problem, {
      rounds: 1,
      invitesPerRound: 12,
      siteLabel: 'class',
      model: { totalSteps: 10 },
    });
    t.same(
      problem.quotas.map(({ value }) => value),
      ['boy', 'girl'],
    );
    t.same(record.unavailable, ['Mário Åberg', 'Ben Nguyen']);
    t.notMatch(saved.buffer.toString(), /secret/, 'a column that is not used is not kept');
    t.same(first.toSorted(), (await post('/v1/plans', problem)).bestPure.invite.toSorted());

    await field('Site').selectOption({ index: 1 });
    await press('Person');
    const sorted = await list();
    t.ok(sorted.length > 1 && sorted.length < 12);
    t.same(sorted, sorted.toSorted(new Intl.Collator('en').compare));
    await field('Site').selectOption('');
    await field('Search the list').fill(first[0].toUpperCase());
    await sees('1 found');
    t.same(await list(), [first[0]]);
    await field('Search the list').fill('');
    await press('Compare your own list');
    await field('Your own list').fill(names.slice(10, 22).join('\n'));
    await press('Compare: Your own list');
    await sees(/the staff’s own list/);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 360, height: 700 });
    t.same(await barriers(), []);
    const lines = await page.locator('.seats .id').evaluateAll((all) =>
      all.flatMap(({ firstChild: text }) => {
        const range = text.ownerDocument.createRange();
        range.setStart(text, text.data.lastIndexOf(' ') + 1);
        range.setEnd(text, text.length);
        return range.getClientRects().length;
      }),
    );
    t.same(new Set(lines), new Set([1]), 'no surname is broken on a phone');

    await press('Picture');
    await field('Colour by').selectOption('Gender');
    await page.getByLabel('no leader among their friends').check();
    const lit = page.locator('.network circle:not(.faint)');
    await lit.first().waitFor();
    await sees(`${await lit.count()} people have no leader`);
    await field('Pick a person').fill(first[0]);
    await page.keyboard.press('Enter');
    const told = problem.network.edges.filter(({ source }) => source === first[0]).length;
    await sees(`Can tell ${told} pe`);
    t.same(await barriers(), []);

    await press('Invitees');
    const workbook = await download(() => press('Download the spreadsheet'));
    await drop(workbook);
    await sees('The sheet has nothing under “reply” or “came”');
    const rows = Papa.parse(
      (await download(() => press('Download as CSV'))).buffer.toString().trim(),
      { header: true },
    ).data;
    Object.assign(
      rows.find(({ id }) => id === first[0]),
      { reply: 'no' },
    );
    Object.assign(
      rows.find(({ id }) => id === first[1]),
      { reply: 'yes' },
    );
    await drop(file('back.csv', Papa.unparse(rows)));
    await sees('1 accepted, 10 yet to reply, 1 declined');
    const fresh = (await list()).filter((id) => !first.includes(id));
    t.equal(fresh.length, 1, 'only the free seat is filled');

    await press('Next: who came');
    await press('Tick all');
    await field(`${first[2]} came`).uncheck();
    t.same(await barriers(), []);
    await press('Record that 11 people came');
    await staff.focused('Review the programme');
    await drop(
      file(
        'form.csv',
        followUp(names).buffer.toString().replace('id,heard', 'Your name,Did you hear?'),
      ),
    );
    await press('Did you hear?');
    await sees('Leaders aside, 64 people answered the follow-up survey');
    t.same(await barriers(), []);
    await press('Print the review');
    await page.frameLocator('iframe').getByText('64 people answered').waitFor();
    await press('Close');
    await press('Plan the next one with what was learnt');
    const last = await download(() => press('Save, and go on'));
    t.notMatch(last.buffer.toString(), /"heard"/);
    const next = JSON.parse((await save()).buffer).problem;
    t.notOk(next.history);
    t.ok(next.model.attendance.min > 0.6, 'the next plan rests on the turnout');

    t.same(staff.faults(), []);
    t.same(await page.context().storageState({ indexedDB: true }), { cookies: [], origins: [] });
    t.equal(await page.evaluate('sessionStorage.length'), 0);
  });

  await t.test('the same school, by keyboard alone', async (t) => {
    const { page, button, field, focused, sees, list, settled, faults } = await openPage(t, url);
    async function key(control, name = 'Enter') {
      const element = await control.elementHandle();
      await settled();
      for (let tabs = 0; !(await element.evaluate((one) => one.matches(':focus'))); tabs++) {
        if (tabs > 60) throw new Error('Tab does not reach it.');
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press(name);
    }
    async function choose(label, given) {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        key(field(label), 'Space'),
      ]);
      await chooser.setFiles(given);
    }
    await choose('Choose a file', sheet);
    await focused('Which tabs');
    await key(button(/^Read all/));
    await focused('Who influences whom?');
    await key(button(/Usual/));
    await focused('Check the survey');
    await key(button(/^Yes: “Máiro/));
    await page.locator(':focus[aria-label^="Yes: “Ana Okafr"]').press('Enter');
    await sees('1 spelling to settle');
    await key(button('Next: the programme'));
    await focused('Describe the programme');
    await key(field('Rounds of training'), 'ArrowDown');
    await key(button('Plan'));
    await focused('Whom to invite in round 1 of 2');
    const [first] = await list(1);
    await key(button('Print the report'));
    await page.frameLocator('iframe').getByText('Whom to invite in round 1').waitFor();
    await page.locator('iframe').focus();
    await page.keyboard.press('Escape');
    await focused('Print the report');
    await key(button('Next: who came'));
    await key(field(`${first} came`), 'Space');
    await page.keyboard.press('Enter');
    await key(button('Record that 1 person came, and get round 2'));
    await focused('Whom to invite in round 2 of 2');
    t.notOk((await list(2)).includes(first));
    await key(button('Next: who came'));
    await key(button('Tick all'));
    await key(button('Record that 4 people came'));
    await focused('Review the programme');
    await choose('Give the follow-up survey', followUp(names));
    await focused('What was counted');
    t.same(faults(), []);
  });

  await t.test('small rounds: replies, corrections, undoing, and what if', async (t) => {
    const staff = await openPage(t, url);
    const { page, field, press, sees, go, give, plan, list, save, barriers } = staff;
    const saved = async () => JSON.parse((await save()).buffer);
    const { network, ...small } = smallProblem();
    const nodes = network.nodes.map((node, i) => ({ ...node, group: i < 8 ? 'night' : 'day' }));
    const fairness = { label: 'group', aversion: 3 };
    const terms = { invitesPerRound: 4, rounds: 3, fairness, options: { effort: 'fast' } };
    await give(
      file('problem.json', JSON.stringify({ ...small, network: { ...network, nodes }, ...terms })),
    );
    await plan();
    const first = await list(1);

    await press('Figures');
    const cost = await page.getByText(/^Being fair by/).innerText();
    await press('What if?');
    t.equal(await field('Seats in each round').inputValue(), '4');
    await field('Without reaching groups alike').check();
    await press('Compare');
    t.equal(await page.getByText(/^Being fair by/).innerText(), cost);
    await field('Rounds of training').fill('2');
    const [asked] = await Promise.all([page.waitForRequest('**/v1/jobs'), press('Compare')]);
    t.has(asked.postDataJSON().comparison.scenarios[1], { rounds: 2, model: { totalSteps: 3 } });
    await sees(/“2 rounds of 4, no fairness” reaches about [\d.]+ fewer people/);
    t.same(await barriers(), []);

    await press('Invitees');
    await press('The list has gone out');
    await field(`Reply of ${first[0]}`).selectOption('declined');
    await sees('is new on the list');
    await press('Do not invite them again');
    await sees(`${first[0]} must not be invited`);
    t.same(
      (await list(1)).slice(0, 3).sort(),
      first.slice(1).sort(),
      'seats hold through a new plan',
    );
    await go('Rounds');
    await field('Paste who came, or add anyone else who did').fill(first[1]);
    await page.keyboard.press('Enter');
    await press(/^Record that 1 person/);
    const second = await list(2);
    const { problem, plan: made } = await saved();
    t.same(
      problem.history,
      [{ invited: first.slice(1), attended: [first[1]] }],
      'neither who declined nor who was never told',
    );
    t.same(
      second,
      (await post('/v1/invitations', { ...problem, policy: made.bestPure.policy })).invite,
    );

    const again = await openPage(t, url);
    await again.give(await save());
    t.same(await again.list(2), second, 'saved work goes on where it stood');

    await press('Figures');
    const figures = (within) => within.locator('.tiles strong').allTextContents();
    const onScreen = await figures(page);
    await press('Invitees');
    await press('Print the report');
    const report = page.frameLocator('iframe');
    await report.locator('#invitees').waitFor();
    t.same(await figures(report), onScreen, 'the report has the same figures');
    t.equal(
      await report
        .locator('.tiles')
        .evaluate((tiles) => tiles.computedStyleMap().get('display').value),
      'flex',
      'its stylesheet is allowed',
    );
    await page
      .locator('iframe')
      .evaluate((frame) => (frame.contentWindow.print = () => (frame.title = 'printed')));
    await press('Print');
    await page.getByTitle('printed').waitFor();
    await press('Close');

    await go('Rounds');
    await press('Take back round 1');
    await press(/^Record that 1 person/);
    t.same(await list(2), second);
    await go('Rounds');
    await page.getByText('Round 1: 1 came, and 2 stayed away').click();
    await field(`${first[2]} in round 1`).selectOption('came');
    t.same((await saved()).problem.history[0].attended, [first[1], first[2]]);
    await press('Undo the correction of round 1');
    t.same((await saved()).problem.history, problem.history);
    await press('End the programme here');
    await press('Review without a survey');
    await sees('In 1 of 3 rounds of training');
    await go('Rounds');
    await press('Reopen the programme');
    t.same(await list(2), second);
    t.same([...staff.faults(), ...again.faults()], []);
  });
}
