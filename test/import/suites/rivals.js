// Where a file holds several networks, or ids of several kinds, none is taken on a guess.
import t from 'tap';
import { following, read, refused, shape, workbook } from '../support.js';

const directed = true;
const SIZE = 12;
const all = [...Array(SIZE).keys()];
const id = (at) => `p${10 + (at % SIZE)}`;
const csv = (rows) => rows.map((row) => row.join()).join('\n');
/** Each person names those who sit some steps further round a ring. */
const STEPS = { advice: [1, 5], friendship: [1, 2, 11], lending: [2, 7] };
const tiesOf = (name) => all.flatMap((at) => STEPS[name].map((step) => [id(at), id(at + step)]));
const expected = (name) =>
  tiesOf(name)
    .map((ends) => ends.join('>'))
    .sort();

await t.test('the ids of people are told from those of pairs and of households', async (t) => {
  const home = (at) => (at % SIZE) >> 2;
  const rowOf = (at, step) => [
    ...[`x${at}-${home(at + step)}`, `x${(at + step) % SIZE}-${home(at)}`],
    ...[`h${home(at)}`, `h${home(at + step)}`, id(at), id(at + step)],
    Number(STEPS.friendship.includes(step)),
  ];
  const header = ['il_ID', 'jk_ID', 'k_ID', 'l_ID', 'i_ID', 'j_ID', 'y'];
  const rows = all.flatMap((at) => all.slice(1).map((step) => rowOf(at, step)));
  const result = await following(csv([header, ...rows]), 'directed=true');
  t.same(shape(result).ties, expected('friendship'));
});

await t.test('several relations in one list are not pooled unasked', async (t) => {
  const listOf = (heading, names) =>
    csv([
      ['from', 'to', heading],
      ...Object.keys(STEPS).flatMap((name, at) => tiesOf(name).map((tie) => [...tie, names[at]])),
    ]);
  const ties = async (...list) => shape(await following(listOf(...list), 'directed=true')).ties;
  t.same(await ties('about', Object.keys(STEPS)), expected('friendship'));
  t.same(await ties('layer', [1, 2, 3]), expected('advice'));
  const places = listOf('where', ['home', 'club', 'park']);
  t.match(await refused(places, { directed }), /"where".*different relations/);
  t.same((await following(places, 'directed=true')).asked, ['mergeRepeatedIds=true']);
});

await t.test('a sheet for each relation is not a sheet for each class', async (t) => {
  const sheets = Object.keys(STEPS).map((name) => [name, [['from', 'to'], ...tiesOf(name)]]);
  const result = await following(await workbook(Object.fromEntries(sheets)), 'directed=true');
  t.same(shape(result).ties, expected('friendship'));
});

await t.test('none of many questions with bare headings is suggested', async (t) => {
  const questions = [...Array(14).keys()];
  const header = ['name', ...questions.map((at) => at + 1)];
  const rowOf = (at, more) => [id(at), ...questions.map((by) => id(at + 1 + (by % 9) + more))];
  for (const [pointer, choices] of [
    ['/nominations', [0]],
    ['/targetColumn', [0, 1]],
  ]) {
    const text = csv([header, ...all.flatMap((at) => choices.map((more) => rowOf(at, more)))]);
    const refusal = await read(text, { directed }).catch((error) => error);
    t.match(refusal.errors, [{ reason: 'many_questions', pointer }]);
    t.notOk(refusal.suggestions);
    const rows = text.split('\n').map((line) => line.split(','));
    const book = await workbook({ spring: rows, autumn: rows });
    await t.rejects(following(book), /Many questions/, 'earlier advice still leads there');
    const result = await following(text, `directed=true&${pointer.slice(1)}=3`);
    t.ok(shape(result).ties.includes('p10>p13'));
    t.equal(result.summary.edges, choices.length * SIZE);
  }
});

await t.test('a roster whose headings hold no names is refused for that', async (t) => {
  const header = ['Your name', 'Age', 'Town', ...all.map((at) => `QID7_${at + 1}`)];
  const ticks = (at) => all.map((other) => ((at + other) % 5 ? '' : 1));
  const rows = all.map((at) => [`Ana ${'ABCDEFGHIJKL'[at]}.`, 14, 'Leeds', ...ticks(at)]);
  t.match(await refused(csv([header, ...rows])), /"QID7_1" on are tick boxes/);
});
