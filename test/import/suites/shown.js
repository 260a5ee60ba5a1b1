import iconv from 'iconv-lite';
import t from 'tap';
import { readPlainTable } from '#src/import/plain-table.js';
import { read, refused, workbook } from '../support.js';

const reverse = true;

await t.test('shown columns come back beside the network, and never in it', async (t) => {
  const survey = 'id,Name,room,friend1,friend2\np1,Made-up,4,p2,p9\nP2,Other,,p1,\n';
  const options = { reverse, mergeSimilarIds: true, showColumns: ['room,name'] };
  const { shown, ...rest } = await read(survey, options);
  t.strictSame(shown, [
    { id: 'p1', values: ['4', 'Made-up'] },
    { id: 'P2', values: ['', 'Other'] },
  ]);
  t.notMatch(JSON.stringify(rest), /Made-up|Other/);
  t.notOk('shown' in (await read(survey, { reverse })));
  t.match(await refused(survey, { reverse, showColumns: ['room,Nane'] }), 'showColumns=room,Name');

  const named = { reverse, showColumns: ['name'] };
  t.strictSame((await read('from,to\na,b\n', named, 'id,name\na,Made-up\n')).shown, [
    { id: 'a', values: ['Made-up'] },
  ]);
  t.match(await refused('from,to,name\na,b,x\n', named), /showColumns needs a row for each person/);
});

await t.test('a plain table is read however it was saved', async (t) => {
  const rows = [
    ['id', 'reply'],
    ['Наталья Иванова', 'да, приду'],
    ['#7', 'принято'],
    ['Владимир Петров'],
  ];
  const text = (separator) => rows.map((row) => row.join(separator)).join('\r\n');
  const files = {
    semicolons: Buffer.from(`\uFEFF${text(';')}`),
    'UTF-16': iconv.encode(text('\t'), 'utf-16le', { addBOM: true }),
    'a code page': iconv.encode(text(';'), 'windows-1251'),
    xlsx: await workbook({ List: rows, Notes: [['id', 'note']] }),
  };
  for (const [name, bytes] of Object.entries(files)) {
    t.strictSame(
      readPlainTable({ bytes }),
      rows.map((cells, index) => ({ number: index + 1, cells })),
      name,
    );
  }
  t.throws(() => readPlainTable({ bytes: Buffer.from('%PDF-1.7') }), {
    code: 'unsupported_format',
  });
});
