import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { startApp } from '../support/app.js';
import { commandFor, HOSTILE } from './support.js';

const { cwd, plan } = commandFor(t);
const UNSAFE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;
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
  t.same(Object.keys(printed), ['problem', 'plan', 'invitation']);
  t.same(printed.plan, (await post('/v1/plans', printed.problem)).body);
  t.same(list, printed.plan.bestPure.invite);
  t.equal((await plan(`${flags} --outsiders keep`)).list[0], 'star');
});

t.test('--reinforcement is planned for, kept with the work, and switched off by 0', async (t) => {
  const flags = 'survey.csv --reverse --rounds 1 --invites 2 --effort fast --save slow.json';
  const { stdout } = await plan(`${flags} --reinforcement 0-90%`);
  t.match(stdout, 'must hear it from two friends: 0% to 90%');
  const kept = JSON.parse((await plan('slow.json --json')).stdout);
  t.same(kept.problem.model.reinforcement, { min: 0, max: 0.9 });
  t.match(kept.plan.bestPure.policy, /^v2\./);
  t.match((await plan('slow.json --reinforcement 0')).stdout, 'one friend is enough');
  t.has(await plan('slow.json --reinforcement 0.9-0'), { status: 2 });
});

t.test('a quota holds for a group however its members capitalised it', async (t) => {
  const input = 'id,sex,friend1\na,f,c\nb,f,c\nc,F,a\nd,m,c\n';
  const flags = '- --reverse --rounds 1 --invites 1 --effort fast --quota sex=F,max=0';
  const { list, stdout } = await plan(flags, { input });
  t.same(list, ['d']);
  t.match(stdout, /1 label was joined.*\("F" to "f"\)\.\n +--no-merge-similar-labels /);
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
  t.match(await plan('- --history history.json --seed 2 --seed 1', { input }), {
    status: 0,
    stdout: /Round 2: p1 came.*round 3 of 3/s,
    stderr: /--seed is given more than once/,
  });
  t.same((await plan('ties.csv --people people.csv --no-directed')).list.sort(), ['a', 'c']);
});

t.test('a file for each class, a list of people among them, and corrections', async (t) => {
  const files = {
    'a.csv': 'name,sex\nAnna,f\nBoris,m\nClara,f\nDario,m\nElena,f\nFelix,m\n',
    '7A.csv': 'name,friend1\nAnna,Boris\nBoris,Anna\nClara,Borris\n',
    '7B.csv': 'name,friend1\nDario,Elena\nElena,Dario\nFelix,Elena\n',
    'slips.csv': 'Borris,Boris\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const flags = '7A.csv a.csv 7B.csv --reverse --rounds 1 --invites 2 --effort fast';
  t.match(
    (await plan(flags)).stdout,
    /the 3 files were read.*"Borris" for "Boris".*--aliases FILE/s,
  );
  const { stdout } = await plan(
    `${flags} --aliases slips.csv --sheet-label class --site class --json`,
  );
  const { problem, invitation } = JSON.parse(stdout);
  t.same(problem.network.nodes.map(({ id, labels }) => `${id} ${labels.class}`).sort(), [
    'Anna 7A',
    'Boris 7A',
    'Clara 7A',
    'Dario 7B',
    'Elena 7B',
    'Felix 7B',
  ]);
  t.same(invitation.invite.sort(), ['Boris', 'Elena']);
  t.match(await plan(`${flags} --list 7B.csv`), { status: 2, stderr: /would overwrite 7B.csv/ });
  t.match(await plan('problem.json 7A.csv'), { status: 1, stderr: /problem.json is saved work/ });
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
