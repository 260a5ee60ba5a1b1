import t from 'tap';
import { readFilledSheet, readHeard, readIdColumn } from '#src/present/filled-sheet.js';

const network = {
  nodes: ['007', '=1+1', 'Ana', 'ana', 'Ben', '8', '08', 'Zoë'].map((id) => ({ id })),
};
const rows = (...lines) => lines.map((line, at) => ({ number: at + 1, cells: line.split('|') }));
const read = (...lines) => readFilledSheet(rows(...lines), network, 'list.csv');

t.test('ids and answers are read as people and spreadsheets leave them', async (t) => {
  const { replies, came } = read(
    'Our list',
    'Reply|ID',
    'Declined.|7',
    "yes|'=1+1",
    '|nobody',
    'waiting|ana',
    'No|BEN',
  );
  t.same(
    replies.map(({ id, reply }) => `${id} ${reply}`),
    ['007 declined', '=1+1 accepted', 'ana waiting', 'Ben declined'],
  );
  t.equal(came.size, 0);
  t.same(
    read('id|came', '8|TRUE', '08|✓', 'Ben|0', 'Ana|').came,
    new Map([
      ['8', true],
      ['08', true],
      ['Ben', false],
    ]),
  );
  t.same(read('id|came', `${'Zoë'.normalize('NFD')}|yes`).came, new Map([['Zoë', true]]));
});

t.test('what could be misread is refused, with its row', async (t) => {
  t.throws(() => read('id|reply', 'ANA|no'), /Row 2 of list.csv/);
  t.throws(
    () => read('id|reply', 'Ben|no', 'Ana|perhaps not'),
    /Row 3 .* "perhaps not" under reply. Write accepted, declined/,
  );
  t.throws(() => read('id|came', 'Ben|no', 'ben|yes'), /Row 3 .* another answer/);
  t.throws(() => read('name|reply', 'Ben|no'), /needs a column headed id/);
});

t.test("staff's own list is a column of ids, with any heading or none", async (t) => {
  for (const head of [[], ['id'], ['Our choice']])
    t.same(readIdColumn(rows(...head, 'Ben', '7'), network, 'own'), ['Ben', '007']);
  t.throws(() => readIdColumn(rows('Ben', 'Bem'), network, 'own'), /Row 2 .* Did you mean "Ben"/);
});

t.test('heard is read as people fill it in, and no refusal repeats an answer', async (t) => {
  const heard = (...cells) =>
    readHeard(
      rows('ID|Heard?', ...cells.map((cell, at) => `${['Ben', 'Ana', 'ana', '8'][at]}|${cell}`)),
      network,
      'survey.csv',
    );
  const answers = (...cells) => heard(...cells).map((one) => one.heard);
  t.strictSame(heard('', 'Yes.', 'n/a', 'NO'), [
    { id: 'Ana', heard: true },
    { id: '8', heard: false },
  ]);
  t.strictSame(answers('1', '0', '1.0', '0,0'), [true, false, true, false]);
  t.strictSame(answers('✔️', '✅', '❌', 'Don’t know'), [true, true, false]);
  t.strictSame(answers('x', 'no'), [true, false]);
  t.strictSame(answers('X', '✓'), [false, true], 'beside real ticks, an x is a cross');
  t.throws(() => heard('', '-'), /Nothing is filled in/);
  t.throws(() => readHeard(rows('id|came', 'Ben|yes'), network, 'list.csv'), /one headed heard/);
  const { errors } = t.throws(() => heard('no', 'from my cousin'), /Row 3 .* neither yes nor no/);
  t.notMatch(JSON.stringify(errors), /cousin|Ana/);
});
