// A district's programme, from the survey to the final report, through the command alone.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import t from 'tap';
import { readPlainTable } from '#src/import/plain-table.js';
import { sectionOf, textOf } from '../present/report/support.js';
import { commandFor } from './support.js';

const { cwd, plan } = commandFor(t);
const SITES = ['North', 'South/East'];
const FORMULAS = ['=SUM(A1)', '+7', '-x', '@b'];
/** Two schools of 20, in which everyone names two of the first six. */
const pupils = SITES.flatMap((school, s) => {
  const ids = Array.from(
    { length: 20 },
    (_, i) => (s === 0 && FORMULAS[i]) || `${school[0]}${i + 10}.`,
  );
  return ids.map((pupil, i) => ({
    pupil,
    Name: `=Name ${s}-${i};`,
    school,
    gender: i % 2 ? 'f' : 'm',
    friend1: ids[(i + 1) % 6],
    friend2: ids[(i + 3) % 6],
  }));
});
const siteOf = (id) => pupils.find(({ pupil }) => pupil === id).school;
const file = (name) => readFileSync(join(cwd, name));
const put = (name, content) => writeFileSync(join(cwd, name), content);
function table(name) {
  const [{ cells: headings }, ...rows] = readPlainTable({ bytes: file(name) });
  return rows.map(({ cells }) =>
    Object.fromEntries(headings.map((heading, at) => [heading, cells[at] ?? ''])),
  );
}
const invitees = (name) => table(name).filter(({ status }) => status === 'invite');

put('district.csv', Papa.unparse(pupils));
put('own.csv', 'Our choice\nN29.\nS29.\n');
const first = await plan(
  'district.csv --reverse --rounds 1 --invites 15% --weeks 10 --site school --reserves 2 --show Name --mirror gender ' +
    '--min-named 1 --effort fast --compare own.csv --list list.xlsx --report district.html --save work.json',
);

t.test('one command gives the list, a workbook, and a report for each head', async (t) => {
  t.equal(first.status, 0, first.stderr);
  t.match(
    first.stdout,
    /measured on nobody.*at least 3 with gender f.*How the seats fell: North has 3, South\/East has 3.*Reserves/s,
  );
  t.match(
    first.stdout,
    /Outlook\n {2}This list reaches .* the most nominated, and \d of the 6 .*more people than the staff’s own list.*drawn by lot.*no leader among/s,
  );
  t.match(first.stderr, 'It holds the columns that you show (Name)');
  t.match(first.stderr, 'The report for school North is in district-North.html.');
  const rows = table('list.xlsx');
  t.same(Object.keys(rows[0]), [
    'id',
    'Name',
    'gender',
    'school',
    'status',
    'rank',
    'adds',
    'alternates',
    'leaders among friends',
    'reply',
    'came',
    'heard',
  ]);
  t.same(
    rows.slice(0, 11).map(({ status }) => status),
    [...Array(6).fill('invite'), ...Array(4).fill('reserve'), ''],
  );
  t.same(rows.map(({ id }) => id).sort(), pupils.map(({ pupil }) => pupil).sort());
  const { problem, plan: made } = JSON.parse(file('work.json'));
  t.notMatch(JSON.stringify([problem, made]), 'Name');

  for (const [site, name] of [
    ['North', 'North'],
    ['South/East', 'South-East'],
  ]) {
    const html = String(file(`district-${name}.html`));
    const named = pupils.filter(({ pupil, Name }) =>
      [pupil, Name].some((text) => html.includes(`>${text}<`)),
    );
    t.same([...new Set(named.map(({ school }) => school))], [site]);
    t.match(textOf(html), /\d{4} · 3 of 6 seats/);
  }
  const method = textOf(sectionOf(String(file('district.html')), 'method'));
  t.same(
    pupils.filter(({ pupil, Name }) => method.includes(pupil) || method.includes(Name)),
    [],
  );
});

t.test(
  'refusals come back in the sheet, and change only those seats, each within its school',
  async (t) => {
    const kept = await plan('work.json --list list.csv --json');
    t.strictSame(JSON.parse(kept.stdout).plan, JSON.parse(file('work.json')).plan);
    t.notMatch(String(file('list.csv')), /(^|,)"?[=+@-]/m, 'no cell is a formula');
    const rows = invitees('list.csv');
    const refused = [rows[0], rows[1], rows[5]].map(({ id }) => id);
    t.ok(refused.some((id) => id.startsWith("'")));
    // As Excel saves it in much of Europe, with only some of its rows.
    put(
      'back.csv',
      Buffer.from(
        `\ufeff${Papa.unparse(
          refused.map((id) => ({ id, reply: 'Declined' })),
          { delimiter: ';' },
        )}`,
        'utf16le',
      ),
    );
    const second = await plan('work.json --replies back.csv --list second.xlsx --save work.json');
    t.equal(second.stdout.match(/New: not yet invited/g).length, 3);
    const [before, after] = ['list.xlsx', 'second.xlsx'].map((name) =>
      invitees(name).map(({ id }) => id),
    );
    const gone = before.filter((id) => !after.includes(id));
    t.same(
      gone,
      refused.map((id) => id.replace(/^'/, '')),
    );
    t.same(after.filter((id) => !before.includes(id)).map(siteOf), gone.map(siteOf));
    t.same(
      invitees('second.xlsx')
        .map((row) => row['so far'] + row.reply)
        .sort(),
      [...Array(3).fill('new'), ...Array(3).fill('waiting')],
    );
    t.notMatch(second.stdout, 'A simpler way');
  },
);

t.test('a sheet that was written from unsaved changes is the list that went out', async (t) => {
  const barred = invitees('list.xlsx')[2].id;
  const start = 'district.csv --reverse --rounds 2 --invites 6 --site school --effort fast';
  await plan(`${start} --save early.json`);
  await plan(['early.json', '--invites', '7', `--unavailable=${barred}`, '--list', 'late.csv']);
  const ids = (name) =>
    invitees(name)
      .map(({ id }) => id)
      .sort();
  const { stderr } = await plan('early.json --replies late.csv --list held.csv');
  t.match(stderr, 'another list than the saved one');
  t.same(ids('held.csv'), ids('late.csv'));
  put('part.csv', 'id,status,reply\nN29.,invite,\n');
  t.match(await plan('early.json --replies part.csv'), {
    status: 1,
    stderr: /not on the saved list/,
  });
  t.match(await plan('early.json --site room'), { status: 1, stderr: /gives no sites/ });
  t.match(await plan('early.json --take-back'), { status: 1, stderr: /No round is recorded/ });
});

t.test(
  'attendance comes back in the sheet, and the end says which quotas were missed',
  async (t) => {
    const rows = invitees('second.xlsx');
    const came = rows.filter(({ gender }) => gender === 'm').map(({ id }) => id);
    put('came.csv', Papa.unparse(came.map((id) => ({ id, came: 'x' }))));
    const last = await plan(
      'work.json --replies came.csv --quota gender=f,min=1,per=campaign --save work.json --report final.html',
    );
    for (const told of [last.stdout, textOf(String(file('final.html')))])
      t.match(told, 'at least 1 with gender f in the campaign, but it had 0');
    const [round] = JSON.parse(file('work.json')).problem.history;
    t.same([round.invited.sort(), round.attended], [rows.map(({ id }) => id).sort(), came]);
    t.match(await plan('work.json --rounds 2 --replies came.csv'), {
      status: 1,
      stderr: /recorded already/,
    });
    t.match(last.stderr, /whether 3 people on the list came.*--take-back/);
    const other = rows.find(({ id }) => !came.includes(id)).id;
    put(
      'more.csv',
      Papa.unparse([
        { id: other, came: 'yes' },
        { id: came[0], came: 'no' },
      ]),
    );
    t.match(await plan('work.json --replies more.csv'), { status: 1, stderr: /--take-back/ });
    const mended = JSON.parse(
      (await plan('work.json --take-back --replies more.csv --json')).stdout,
    );
    t.same(
      mended.problem.history.map(({ attended }) => attended),
      [[...came.slice(1), other]],
    );
    t.match(await plan('work.json --rounds 2 --replies second.xlsx'), {
      status: 1,
      stderr: /attended an earlier round/,
    });
    t.match(await plan('district.csv --reverse --save district.csv'), {
      status: 2,
      stderr: /would overwrite/,
    });
  },
);
