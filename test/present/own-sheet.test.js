import t from 'tap';
import { Directory } from '#src/present/directory.js';
import { readHeard, readIdColumn } from '#src/present/filled-sheet.js';
import { hasHeading, ownSheetOf, rowsWith } from '#src/present/own-sheet.js';

const ids = ['7A/Ana Roy', '7A/Ben Li', '7B/Ana Roy', '7B/Cy Fox'];
const network = { nodes: ids.map((id) => ({ id })), edges: [] };
const directory = new Directory(ids);
const sheetOf = (...lines) =>
  ownSheetOf(
    lines.map((line, at) => ({ number: at + 1, cells: line.split(',') })),
    directory,
  );

t.test('a form’s export is read by its names, whatever its own ID', async (t) => {
  const sheet = sheetOf('Spring', 'ID,Your name,Did you hear?', '1,ben li,Yes', '2,Cy Fox,No');
  t.notOk(hasHeading(sheet, ['heard']));
  t.strictSame(readHeard(rowsWith(sheet, 'heard', 2), network, 'a.csv'), [
    { id: '7A/Ben Li', heard: true },
    { id: '7B/Cy Fox', heard: false },
  ]);
});

t.test(
  'a bare column of names needs no heading, and nobody is guessed or passed over',
  async (t) => {
    const read = (...lines) => readIdColumn(rowsWith(sheetOf(...lines)), network, 'a.csv');
    t.same(read('Ben Li', 'Cy Fox'), ['7A/Ben Li', '7B/Cy Fox']);
    t.same(read('Name', 'Cy Fox'), ['7B/Cy Fox']);
    t.throws(() => read('Cy Fox', 'Ana Roy'), /Row 2/);
    t.throws(() => read('Name,Class', 'Bne Li,7A', 'Cy Fox,7B'), /Row 2/);
    t.equal(sheetOf('a,b', '1,2'), undefined);
  },
);

t.test('row numbers are not taken for codes, nor codes in order for row numbers', async (t) => {
  const names = ['Ana', 'Ben', 'Cy', 'Dee', 'Eve'];
  const people = names.map((name, at) => ({ id: `${at + 1}`, values: [name] }));
  const numbered = new Directory(
    people.map(({ id }) => id),
    { columns: ['name'], people },
  );
  const idsIn = (...lines) => {
    const rows = lines.map((line, at) => ({ number: at + 1, cells: line.split(',') }));
    const { headings, body } = ownSheetOf(rows, numbered);
    return body.map(({ cells }) => cells[headings.indexOf('id')]).join();
  };
  t.equal(idsIn('ID,Name,heard', '1,Eve,1', '2,Dee,0', '3,Ana,1'), '5,4,1');
  t.equal(idsIn('No.,Your code,heard', '1,5,1', '2,4,0', '3,1,1'), '5,4,1');
  t.equal(idsIn('id,Name,heard', '1,Ana,1', '2,Bne,0', '3,Cy,1'), '1,2,3');
  t.equal(idsIn('id,heard', '1,1', '2,0', '3,1'), '1,2,3');
});
