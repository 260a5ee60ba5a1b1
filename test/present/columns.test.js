// A change on a column gives options with which the import takes it for just that.
import t from 'tap';
import { sheetFrom, usualColumns, withRole } from '#src/present/columns.js';
import { read } from '../import/support.js';

const LISTS = ['nominations', 'labelColumns', 'showColumns', 'ignoreColumns'];

async function sheetOf(text, answers) {
  const options = { reverse: true, preview: 5 };
  for (const { option, value } of answers)
    options[option] = LISTS.includes(option)
      ? [...(options[option] ?? []), value]
      : option === 'strongFrom'
        ? Number(value)
        : value;
  const { table, summary } = await read(text, options);
  return sheetFrom('edges', table, answers, summary);
}

/** Each column's role, after some have been changed in turn. */
async function rolesAfter(text, changes, answers = []) {
  for (const [at, role] of changes) {
    const sheet = await sheetOf(text, answers);
    answers = withRole(answers, sheet, sheet.columns[at], role);
  }
  return (await sheetOf(text, answers)).columns.map(({ role }) => role).join(' ');
}

t.test('one column changes, and the others stay', async (t) => {
  const text =
    'Spring survey\n\nid,year,friend1,friend2,"Who else, if anyone?"\na,7,b,c,\nb,7,a,c,\nc,8,a,,x\n';
  t.same((await sheetOf(text, [])).columns[0].cells, ['a', 'b', 'c']);
  t.equal(
    await rolesAfter(text, [
      [1, 'label'],
      [3, 'unused'],
      [4, 'nomination'],
    ]),
    'respondent label nomination unused nomination',
  );
  t.equal(
    await rolesAfter(text, [
      [1, 'label'],
      [1, 'shown'],
      [3, 'unused'],
      [3, 'nomination'],
    ]),
    'respondent shown nomination nomination unused',
  );
});

t.test('ratings go together, and take their threshold with them', async (t) => {
  const text = 'id,friend1,friend2,strength1,strength2\na,b,c,1,5\nb,a,c,2,4\nc,a,b,5,1\n';
  const answers = [{ option: 'strongFrom', value: '4' }];
  t.equal(
    await rolesAfter(text, [[3, 'unused']], answers),
    'respondent nomination nomination unused unused',
  );
});

t.test('a first name and a surname are joined, and can be parted again', async (t) => {
  const text = 'id,rest,friend1,friend2\nAna,Roy,Ben,Cy\nBen,Li,Ana,Cy\nCy,Fox,Ana,Ben\n';
  t.equal(await rolesAfter(text, [[1, 'joined']]), 'respondent joined nomination nomination');
  t.equal(
    await rolesAfter(text, [
      [1, 'joined'],
      [1, 'label'],
    ]),
    'respondent label nomination nomination',
  );
});

t.test('only columns with usual headings are kept unasked', async (t) => {
  const text = 'id,Full name,Year group,Ethnicity,friend1\na,A,7,x,b\nb,B,7,y,a\n';
  t.strictSame(usualColumns((await read(text, { reverse: true })).summary), [
    { option: 'showColumns', value: 'Full name' },
    { option: 'labelColumns', value: 'Year group' },
  ]);
});
