// A small file for each way in which an import can go wrong without anyone's noticing.
import t from 'tap';
import { fixture, following, optionsOf, read, refused, shape } from '../support.js';

/** What a refused file gives once its advice is taken. */
const ADVISED = {
  '08-nomination-column-dropped-c.csv': ['a>b', 'a>c', 'b>a', 'b>c', 'c>a'],
  '10-tool-row-id-a.csv': ['1>4', '2>1', '2>3', '3>2', '4>3'],
  '11-canvas-several-egos-a.csv': ['ego-a/1>ego-a/2', 'ego-a/2>ego-a/3', 'ego-b/1>ego-b/3'],
  '15-redcap-advice-a.csv': ['101>102', '102>101', '103>101'],
};

for (const { file, query, expect } of JSON.parse(fixture('misread/index.json'))) {
  await t.test(file, async (t) => {
    const bytes = fixture(`misread/${file}`);
    const { people, ties, warnsOf, refusalNames } = expect;
    if (refusalNames) {
      t.match(await refused(bytes, optionsOf(query)), refusalNames);
      if (ADVISED[file]) t.strictSame(shape(await following(bytes, query)).ties, ADVISED[file]);
      else await t.rejects(following(bytes, query), { message: refusalNames });
      return;
    }
    const result = await read(bytes, optionsOf(query));
    if (people) t.strictSame(shape(result), { people, ties });
    if (warnsOf) t.match(JSON.stringify(result.warnings), warnsOf);
  });
}

for (const { file, query, expect, mayAsk } of JSON.parse(fixture('kinds/index.json'))) {
  await t.test(file, async (t) => {
    const bytes = fixture(`kinds/${file}`);
    const { people, ties, warnsOf, refusalNames } = expect;
    if (refusalNames) return t.match(await refused(bytes, optionsOf(query)), refusalNames);
    const result = await following(bytes, query);
    t.ok(result.asked.length <= (mayAsk ? 3 : 0), `asked ${result.asked}`);
    if (people) t.strictSame(shape(result), { people, ties: ties.toSorted() });
    if (warnsOf) t.match(JSON.stringify(result.warnings), warnsOf);
  });
}
