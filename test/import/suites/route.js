import t from 'tap';
import { readNetwork } from '#src/library/read-network.js';
import { post } from '../app.js';
import { arcs, fixture, ids } from '../support.js';

const URL = '/v1/networks/import';

async function postForm(query, parts, edit = (body) => body) {
  const form = new FormData();
  for (const [name, value] of parts)
    form.append(
      name,
      typeof value === 'string' || value instanceof File ? value : new Blob([value]),
    );
  const encoded = new Response(form);
  const body = edit(Buffer.from(await encoded.arrayBuffer()));
  return post(`${URL}?${query}`, body, { 'content-type': encoded.headers.get('content-type') });
}

await t.test('the body is a file, whatever its content type says', async (t) => {
  const types = [
    'text/csv',
    'application/x-www-form-urlencoded',
    'application/json',
    'csv',
    '',
    undefined,
  ];
  for (const type of types) {
    const headers = type === undefined ? {} : { 'content-type': type };
    const { status, body } = await post(
      `${URL}?directed=true`,
      Buffer.from('from,to\na+b,c%20\n'),
      headers,
    );
    t.strictSame([status, arcs(body)], [200, ['a+b>c%20 tie']], String(type));
  }
  t.equal((await post(URL, { directed: true, links: [{ source: 1, target: 2 }] })).status, 200);
  t.has((await post(URL)).body, {
    status: 422,
    code: 'invalid_file',
    detail: 'The file is empty.',
  });
});

await t.test('multipart carries ties and people, as files or as fields', async (t) => {
  const ties = ['edges', fixture('ties.csv')];
  for (const people of [fixture('people.csv'), fixture('people.csv').toString()]) {
    const { body } = await postForm('directed=false', [['nodes', people], ties]);
    t.strictSame(ids(body), ['1', '2', '3', '4']);
  }
  t.equal((await postForm('directed=false', [ties, ['nodes', Buffer.alloc(0)]])).status, 200);
  for (const parts of [
    [['file', ties[1]]],
    [ties, ['nodes', ties[1]], ['nodes', ties[1]]],
    [['nodes', ties[1]]],
    [ties, ['__proto__', 'x']],
  ]) {
    t.has((await postForm('', parts)).body, { status: 400, code: 'invalid_request' });
  }
  t.match((await postForm('', [ties], (body) => body.subarray(0, -60))).body, {
    status: 400,
    detail: /damaged/,
  });
  t.equal((await post(URL, 'a,b', { 'content-type': 'multipart/form-data' })).status, 400);
});

await t.test('a form may hold several files, with their names, and aliases', async (t) => {
  const parts = [
    ['edges', new File(['id,friend1\nAna,Bne\n'], '7Å.csv')],
    ['edges', new File(['id,friend1\nBen,Ana\n'], '7B.csv')],
    ['aliases', 'Bne,Ben'],
  ];
  const { body } = await postForm('reverse=true&sheetLabel=class&preview=1', parts);
  t.strictSame(body.network.nodes, [
    { id: 'Ana', labels: { class: '7Å' } },
    { id: 'Ben', labels: { class: '7B' } },
  ]);
  const table = [{ number: 1, cells: ['id', 'friend1'] }];
  t.strictSame([body.table, (await postForm('preview=1', parts)).body.table], [table, table]);
});

await t.test("a part's own headers are read or refused", async (t) => {
  const send = async (headers, content) => {
    const text = `--x\r\n${headers.join('\r\n')}\r\n\r\n${content}\r\n--x--\r\n`;
    const type = { 'content-type': 'multipart/form-data; boundary=x' };
    return (await post(`${URL}?directed=true`, Buffer.from(text, 'latin1'), type)).body;
  };
  const edges = 'Content-Disposition: form-data; name=edges';
  const polish = 'Content-Type: text/csv; charset=windows-1250';
  t.strictSame(ids(await send([edges, polish], 'from,to\nPawe\xb3,b')), ['Paweł', 'b']);
  const encoding = (name) => [edges, `Content-Transfer-Encoding: ${name}`];
  t.strictSame(ids(await send(encoding('base64'), btoa('from,to\na,b'))), ['a', 'b']);
  t.match(await send(encoding('quoted-printable'), 'a,b'), { status: 400, detail: /transfer/ });
  for (const header of ['Content-Disposition: attachment; name="nodes"', 'X-Other: 1'])
    t.match(await send([header], 'a,b'), { status: 400, detail: /not marked as form-data/ });
});

await t.test('a client that cannot repeat edges sends moreEdges', async (t) => {
  const { body } = await postForm('directed=true', [
    ['edges', Buffer.from('from,to\na,b')],
    ['moreEdges', Buffer.from('from,to\nc,d')],
    ['moreEdges', Buffer.from('from,to\ne,f')],
  ]);
  t.strictSame(ids(body), [...'abcdef']);
});

await t.test('the limit on a body holds for all its parts together', async (t) => {
  const half = Buffer.from('a,b\n'.repeat(3000));
  const tooLarge = { status: 413, code: 'body_too_large' };
  t.has((await post(URL, Buffer.concat([half, half]))).body, tooLarge);
  t.has(
    (
      await postForm('', [
        ['edges', half],
        ['nodes', half],
      ])
    ).body,
    tooLarge,
  );
  t.has((await postForm('', [['edges', Buffer.concat([half, half])]])).body, tooLarge);
});

await t.test('options come from the query', async (t) => {
  const file = fixture('relations.csv');
  const open = await post(`${URL}?nominations=Pal`, file);
  t.has(open.body, {
    status: 422,
    code: 'option_required',
    errors: [{ pointer: '/directed' }, { pointer: '/strongFrom' }],
  });
  const both = await post(
    `${URL}?nominations=Pal&nominations=Friend&directed=true&strongFrom=4`,
    file,
  );
  t.has(both.body.summary, { tiesRead: 6, edges: 5 });
  t.match((await post(`${URL}?direted=true`, file)).body, { status: 400, detail: /"directed"/ });
  t.equal((await post(`${URL}?directed=maybe`, file)).status, 400);
});

await t.test('a plan takes the network as it comes, given the types in the summary', async (t) => {
  const untidy = 'from,to,weight\na,b,1\nb,a,5\nb,c,1\nc,c,2\nd,,\n';
  const imports = [
    ['directed=false&strongFrom=3', untidy],
    ['directed=true&strength=none', untidy],
    ['directed=true&reverse=true&strongFrom=4', fixture('survey.csv')],
    ['strongFrom=2', fixture('mixed.gexf')],
  ];
  for (const [query, file] of imports) {
    const { network, summary } = (await post(`${URL}?${query}`, Buffer.from(file))).body;
    const probability = { min: 0.5, max: 0.5 };
    const edgeTypes = Object.fromEntries(
      summary.edgeTypes.map(({ name }) => [name, { probability }]),
    );
    const problem = { network, model: { edgeTypes }, rounds: 1, invitesPerRound: 1 };
    const { status, body } = await post('/v1/plans', {
      ...problem,
      options: { seed: 1, effort: 'fast' },
    });
    const untidiness = body.warnings.filter(({ code }) => /self|repeat/.test(code));
    t.strictSame([status, untidiness], [200, []], query);
  }
});

await t.test('reading stops at the time limit, or when the caller leaves', async (t) => {
  const endless = (signal) =>
    new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
  const pool = { runner: (_worker, _lane, signal) => ({ run: () => endless(signal) }) };
  const read = (context) => readNetwork({}, {}, { pool, ...context });
  await t.rejects(read({ timeLimit: { maxSeconds: 0.01 } }), {
    code: 'limit_exceeded',
  });
  const caller = new AbortController();
  const reading = read({ timeLimit: { maxSeconds: 60 }, abandon: caller.signal });
  caller.abort(new Error('gone'));
  await t.rejects(reading, { message: 'gone' });
});
