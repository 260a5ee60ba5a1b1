// The staff page's reading of sheets: hostile ones, several at once, and newer ones.
import Papa from 'papaparse';
import { printable } from '#src/common/words.js';
import { AWKWARD } from '../present/report/support.js';
import { file, openPage } from '../support/staff-page.js';

export async function surveys(t, { url }) {
  await t.test('hostile ids, names, labels, kinds of tie and file names stay text', async (t) => {
    const { page, field, press, sees, go, give, list, save, barriers, faults } = await openPage(
      t,
      url,
    );
    const ids = [...AWKWARD, '\u202eleft'];
    const csv = (rows) => Papa.unparse(rows, { quotes: true });
    const [script, image, closers] = AWKWARD;
    const ties = ids.map((id, i) => [id, ids[(i + 1) % ids.length], i % 2 ? closers : '__proto__']);
    const people = ids.map((id, i) => [id, i % 2 ? image : closers, script]);
    await page.setViewportSize({ width: 360, height: 700 });
    await give(
      file(`people ${image}.csv`, csv([['id', `${script}!`, 'name'], ...people])),
      file(`${script}.csv`, csv([['source', 'target', 'type'], ...ties])),
    );
    await press(/^Both ways/);
    await sees('Check the survey');
    await sees(`From ${script}.csv, with the people in people ${image}.csv`);
    t.same(await barriers(), []);
    await go('Programme');
    await field('The programme’s name').fill(`../${script}`);
    await press('Add a quota');
    await page.getByRole('group', { name: `A quota on ${script}!` }).waitFor();
    await press('Reach its groups alike');
    await field('Seats in each round').fill(String(ids.length));
    await field('Rounds of training').fill('1');
    t.same(await barriers(), []);
    await press('Plan');
    t.same((await list()).sort(), ids.map(printable).sort());
    t.same(await barriers(), []);
    t.match((await save()).name, /^[\w -]+\.json$/);
    await press('Print the report');
    await page.frameLocator('iframe').locator('#invitees').waitFor();
    for (const frame of page.frames())
      t.equal(await frame.locator('body :is(script, img, b)').count(), 0);
    t.same(faults(), []);
  });

  await t.test('a column is taken for something else on the column', async (t) => {
    const { field, press, sees, give, settled, save } = await openPage(t, url);
    const set = async (heading, role) => {
      await field(`The column “${heading}” is`).selectOption(role);
      await settled();
    };
    await give(
      file(
        'a.csv',
        'id,alias,team,friend1,friend2,idol\na,Al,x,b,c,d\nb,Bo,x,a,c,d\nc,Cy,y,a,,b\nd,Di,y,c,,a\n',
      ),
    );
    await press(/Usual/);
    await sees('Check the survey');
    await set('friend2', 'unused');
    await set('idol', 'nomination');
    await set('team', 'label');
    await set('alias', 'shown');
    const { problem, shown } = JSON.parse((await save()).buffer);
    t.same(problem.network.edges.map(({ source, target }) => target + source).sort(), [
      'ab',
      'ad',
      'ba',
      'bd',
      'ca',
      'cb',
      'da',
      'dc',
    ]);
    t.same(problem.network.nodes[0], { id: 'a', labels: { team: 'x' } });
    t.has(shown, { columns: ['alias'], people: [{ id: 'a', values: ['Al'] }] });
  });

  await t.test(
    'reopened work takes another column, and a newer survey that is spelt otherwise',
    async (t) => {
      const { page, field, press, give, go, list, save } = await openPage(t, url);
      const survey =
        'id,gender,team,friend1,friend2\na,boy,x,b,c\nb,boy,x,a,z\nc,girl,y,a,d\nd,boy,y,c,\ne,girl,y,c,\n';
      await give(file('may.csv', survey));
      await press(/Usual/);
      await go('Programme');
      await field('Seats in each round').fill('1');
      await field('Rounds of training').fill('2');
      await press('Add a quota');
      await field('Counted').selectOption('campaign');
      await field('At least').fill('2');
      await press('Plan');
      const [came] = await list(1);
      await go('Rounds');
      await press('Tick all');
      await press(/^Record/);
      await list(2);
      t.equal(await page.locator('.alerts', { hasText: 'A rule asks' }).count(), 0);

      const later = await openPage(t, url);
      await later.give(await save());
      await later.list(2);
      await later.go('Survey');
      t.notMatch(
        await later.page.locator('main').innerText(),
        /Let .* be invited/,
        'nothing is offered that needs the file',
      );
      await later.go('Programme');
      await later.field('A new rule about').selectOption('team');
      await later.press('Reach its groups alike');
      await later.field('Choose the survey').setInputFiles(file('may.csv', survey));
      await later.page.getByRole('group', { name: 'Reach the groups of team alike' }).waitFor();

      // The first leader has left, the column has another heading, and its values have capitals.
      const june = survey
        .replace('gender', 'sex')
        .replaceAll('boy', 'Boy')
        .replace(new RegExp(`\\b${came}\\b`, 'g'), 'f');
      await later.give(file('june.csv', june));
      await later.press('Keep the rounds and rules');
      await later.press('Use “sex”');
      await later.sees(`are taken to have left: "${came}"`);
      await later.plan();
      await later.list(2);
      t.equal(
        await later.page.locator('.alerts', { hasText: /A rule asks|nobody is in/ }).count(),
        0,
        'no false alert',
      );
      t.has(JSON.parse((await later.save()).buffer).problem, {
        quotas: [{ label: 'sex', value: 'Boy', min: 2 }],
        fairness: { label: 'team' },
        history: [{ attended: [came] }],
      });
      t.same(later.faults(), []);
    },
  );

  await t.test(
    'a file for each class is one school, whose old list of people is not reused unasked',
    async (t) => {
      const { page, field, press, sees, give, go, save } = await openPage(t, url);
      const classes = [
        file('people.csv', 'id,friend1\na,b\nb,a\nc,b\n'),
        file('7B.csv', 'id,friend1\nd,e\ne,d\nf,e\n'),
      ];
      await give(file('ties.csv', 'id,sex\na,f\nb,m\nc,f\nd,m\ne,f\nf,m\n'), ...classes);
      await press(/Usual/);
      await sees('From people.csv, 7B.csv, with the people in ties.csv');
      await go('Programme');
      await field('A new rule about').selectOption('sex');
      await press('One from each');
      await give(...classes);
      await press('Keep the rounds and rules');
      await page.getByRole('dialog').getByText('who has left since could be invited').waitFor();
      await press('The old list is still right');
      await sees('Check the survey');
      const { network, quotas } = JSON.parse((await save()).buffer).problem;
      t.same([network.nodes.length, network.edges.length], [6, 6]);
      t.has(quotas, [
        { value: 'f', min: 1 },
        { value: 'm', min: 1 },
      ]);

      await give(file('all.csv', 'id,class,sex,friend1\na,7A,f,b\nb,7A,m,a\nd,7B,m,e\ne,7B,f,d\n'));
      await press('Keep the rounds and rules');
      await press('Go on without a list');
      await sees('From all.csv');
      t.same(
        JSON.parse((await save()).buffer).problem.network.nodes[0].labels,
        { class: '7A', sex: 'f' },
        'a class that was a file is now a column',
      );
    },
  );
}
