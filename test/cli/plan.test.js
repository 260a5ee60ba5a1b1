// `dosim plan` as a real process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { hubs } from '#bench/networks.js';
import { paperProblem, smallProblem } from '#src/examples/problems.js';
import { startApp } from '../support/app.js';
import { CLI } from '../support/process.js';

const HOSTILE = ['\u001b[2Jwipe', 'bell\u0007', '\u009b31m', 'a\u202eb', 'two\nlines', 'a, b'];
const UNSAFE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;
const cwd = t.testdir({
  'survey.csv': `id,name,gender,friend1,friend2
a,Secret,f,star,b
b,Secret,m,star,a
c,Secret,m,star,a
d,Secret,m,star,a
e,Secret,f,star,f
f,Secret,f,star,
`,
  'ties.csv': 'source,target\na,b\nb,c\n',
  'people.csv': 'id\na\nc\n',
  'hostile.json': JSON.stringify({
    directed: false,
    nodes: HOSTILE.map((id) => ({ id, group: id })),
    links: HOSTILE.map((source, i) => ({
      source,
      target: HOSTILE.at(i - 1),
      type: HOSTILE[i % 2],
    })),
  }),
  'problem.json': Buffer.from(`\ufeff${JSON.stringify(smallProblem())}`, 'utf16le'),
  'long.json': JSON.stringify({
    ...paperProblem(hubs(500, 1)),
    options: { effort: 'thorough', gridStep: 0.02 },
  }),
  'no-model.json': JSON.stringify({ ...smallProblem(), model: undefined }),
  'history.json': '[{ "invited": ["p1"], "attended": ["p1"] }]',
});

/** `args` is a list, or words divided by spaces. */
async function plan(args, { input = '', watch } = {}) {
  const words = Array.isArray(args) ? args : args.split(' ');
  const child = spawn(process.execPath, [CLI, 'plan', ...words], { cwd, env: { WORKERS: '1' } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.end(input);
  await watch?.(child);
  const [status] = await once(child, 'close');
  const list = [...output.stdout.matchAll(/^ {2}\d+\. (\S+)/gm)].map((line) => line[1]);
  return { status, list, ...output };
}

const { post } = await startApp(t);

t.test('a sheet gives a list of those on the roster, as the routes would', async (t) => {
  const before = readdirSync(cwd);
  const flags = 'survey.csv --reverse --rounds 2 --invites 2 --effort fast';
  const { status, stdout, stderr, list } = await plan(flags);
  t.same([status, stderr], [0, '']);
  t.match(
    stdout,
    /7 people and 11 one-way ties.*not used: name, gender.*20% to 80% \*.*round 1 of 2.*Adds about.*Alternates: .*out of 7.*worst case/s,
  );
  t.notMatch(stdout, 'Secret');
  t.notOk(list.includes('star'), 'who has no row, however well placed');
  t.same(readdirSync(cwd), before, 'nothing is stored');

  const printed = JSON.parse((await plan(`${flags} --json`)).stdout);
  t.same(Object.keys(printed), ['problem', 'plan']);
  t.same(printed.plan, (await post('/v1/plans', printed.problem)).body);
  t.same(list, printed.plan.bestPure.invite);
  t.equal((await plan(`${flags} --outsiders keep`)).list[0], 'star');
});

t.test('flags become the problem, and the report is of the same list', async (t) => {
  const flags = [
    '- --reverse --rounds 3 --invites 2 --effort fast --seed 5 --attendance 50-90% --tie 0.1-0.3',
    '--quota gender=m,min=2,max=2 --quota gender=f,max=2,per=campaign --fairness gender=1.5',
    '--came a --absent e,f --unavailable d --max-invites 2 --report out/report.html --json',
  ];
  const input = readFileSync(join(cwd, 'survey.csv'));
  const { stdout, status } = await plan(flags.join(' '), { input });
  const { problem, plan: made } = JSON.parse(stdout);
  const { network, ...terms } = problem;
  t.strictSame(terms, {
    model: {
      edgeTypes: { tie: { probability: { min: 0.1, max: 0.3 }, width: 0.4 } },
      attendance: { min: 0.5, max: 0.9 },
      stepsPerRound: 1,
      maxInvitesPerPerson: 2,
    },
    rounds: 3,
    invitesPerRound: 2,
    quotas: [
      { label: 'gender', value: 'm', min: 2, max: 2 },
      { label: 'gender', value: 'f', max: 2, per: 'campaign' },
    ],
    fairness: { label: 'gender', aversion: 1.5 },
    history: [{ invited: ['a', 'e', 'f'], attended: ['a'] }],
    options: { seed: 5, effort: 'fast' },
  });
  t.same(network.nodes[3], { id: 'd', labels: { gender: 'm' }, eligible: false });
  t.same(network.nodes[6], { id: 'star', eligible: false, weight: 0 }, 'not a group to be fair to');
  t.same([status, made.bestPure.invite.toSorted()], [0, ['b', 'c']]);
  t.match(
    readFileSync(join(cwd, 'out/report.html'), 'utf8'),
    /round 2 of 3.*<bdi>[bc]<\/bdi><small>.*<bdi>[bc]<\/bdi><small>/s,
  );
});

t.test('a lot is drawn afresh each time', async (t) => {
  const { stdout } = await plan('ties.csv --no-directed --follow sampled --effort fast --json');
  const { problem, plan: made } = JSON.parse(stdout);
  t.equal(problem.options.seed, made.seed);
  t.not(made.seed, 1);
});

t.test('a problem, saved work or two tables', async (t) => {
  const { stdout } = await plan('problem.json --history history.json --came p2 --invites 3');
  t.match(stdout, /24 people.*Round 2: p2 came\..*round 3 of 3.*\n {2}3\. p/s);
  t.notMatch(stdout, 'starter');
  const input = readFileSync(new URL('../fixtures/work-1.json', import.meta.url));
  t.match(await plan('-', { input }), { status: 0, stdout: /round 2 of 3/ });
  t.same((await plan('ties.csv --people people.csv --no-directed')).list.sort(), ['a', 'c']);
});

t.test('a refusal names the flag, and has the usual status', async (t) => {
  const survey = 'survey.csv --reverse';
  for (const [args, status, stderr] of [
    [
      'survey.csv',
      1,
      /one way.*likeliest first:\n {2}--reverse .*\n {2}--directed .*\n {2}--no-directed /s,
    ],
    [
      `${survey} --fairness gendr`,
      1,
      /^dosim: --fairness: .*no column "gendr".* Did you mean gender\?\n$/,
    ],
    [`${survey} --came Star`, 1, /^dosim: --came.*"Star". Did you mean "star"/],
    [`${survey} --tie strong=0.2-0.4`, 1, /^dosim: --tie: .*The kinds are "tie"/],
    [`${survey} --invites 1 --quota gender=f,min=2`, 1, /^dosim: --quota: /],
    ['ties.csv --no-directed --outsiders drop', 1, /--outsiders drop needs .* --people/],
    ['problem.json --reverse', 1, /whole problem.*--reverse/],
    ['no-model.json', 1, /"model" is required/],
    ['missing.csv', 1, 'dosim: Cannot read missing.csv: no such file or directory.\n'],
    [`${survey} --report ./survey.csv`, 2, /would overwrite survey.csv/],
    [`${survey} --attendance 40-80`, 2, /--attendance.*0.4-0.8 or 40-80%/],
    [`${survey} --strong-from high`, 2, /--strong-from.*Give a number/],
    [`${survey} --strongFrom 4`, 2, /Did you mean --strong-from/],
  ]) {
    const result = await plan(args);
    t.match(result, { status, stderr }, args);
    t.notMatch(result.stderr, /query|multipart|\n +at /);
  }
});

t.test('no control character reaches the terminal', async (t) => {
  const flags = ['hostile.json', '--invites', '6', '--effort', 'fast'];
  const printed = await plan([...flags, '--unavailable', '"a, b"']);
  t.match(printed.stdout, String.raw`\u001b[2Jwipe`);
  t.equal(printed.list.length, 5);
  const json = await plan([...flags, '--json']);
  t.same(JSON.parse(json.stdout).plan.bestPure.invite.sort(), HOSTILE.toSorted());
  const refused = await plan([...flags, '--strong-types', 'none']);
  const misused = await plan([...flags, '--seed', HOSTILE[0]]);
  t.same([refused.status, misused.status], [1, 2]);
  for (const { stdout, stderr } of [printed, json, refused, misused])
    t.notMatch(stdout + stderr, UNSAFE);
});

t.test('Ctrl-C keeps the best so far', async (t) => {
  const watch = async (child) => {
    await once(child.stdout, 'data');
    setTimeout(() => child.kill('SIGINT'), 3000);
  };
  const { status, stdout, list } = await plan('long.json --report stopped.html', { watch });
  t.same([status, list.length], [130, 4]);
  t.match(stdout, 'The search was cut short');
  t.match(readFileSync(join(cwd, 'stopped.html'), 'utf8'), 'was cancelled');
});
