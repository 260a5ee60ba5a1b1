// The routes with which a page reads spreadsheets.
import t from 'tap';
import { startApp } from '../support/app.js';

const { post } = await startApp(t);
const SURVEY = 'id,friend1\na,b\nb,c\nc,a\n';

function form(text) {
  const body = new FormData();
  body.set('edges', new Blob([text]), 'survey.csv');
  return body;
}

t.test('a preview has the import’s questions, or else its answer', async (t) => {
  const asked = await post('/v1/previews?preview=2', form(SURVEY));
  const refused = await post('/v1/networks/upload?preview=2', form(SURVEY));
  t.same([asked.status, refused.status], [200, 422]);
  t.strictSame(asked.body, { questions: refused.body.errors, table: refused.body.table });

  const { body: result } = await post('/v1/networks/upload?reverse=true', form(SURVEY));
  const read = await post('/v1/previews?reverse=true', form(SURVEY));
  t.strictSame(read.body, { questions: [], result });
  t.has(await post('/v1/previews', form('%PDF-1.7\n')), { body: { code: 'unsupported_format' } });
});

t.test('a table is its rows as they stand', async (t) => {
  const headers = { 'content-type': 'text/csv' };
  t.strictSame((await post('/v1/tables', 'id;came\n\n007;yes\n', headers)).body.rows, [
    { number: 1, cells: ['id', 'came'] },
    { number: 3, cells: ['007', 'yes'] },
  ]);
  t.has(await post('/v1/tables', '%PDF-1.7\n', headers), { status: 422 });
});
