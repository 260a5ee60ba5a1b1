// The staff page when something goes wrong: a bad file, a failing or silent service, a slip of the hand.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hubs } from '#bench/networks.js';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { startService, until } from '../support/process.js';
import { file, openPage } from '../support/staff-page.js';

const fixture = (name) => file(name, readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
const small = (changes) =>
  file(
    'problem.json',
    JSON.stringify({ ...smallProblem(), options: { effort: 'fast' }, ...changes }),
  );

export async function faults(t, { url, jobs }) {
  await t.test('released work opens whole, and a bad file or rule never replaces it', async (t) => {
    const { page, field, press, sees, go, give, plan, list, save, barriers } = await openPage(
      t,
      url,
    );
    const told = async (text) => {
      await page.getByRole('dialog').getByText(text).waitFor();
      await press('Close');
    };
    const released = fixture('work-1-ticked.json');
    const { problem, open } = JSON.parse(released.buffer);
    const round = (problem.history?.length ?? 0) + 1;
    await give(released);
    const listed = await list(round);
    t.same(listed.toSorted(), open.invited.toSorted());
    await go('Rounds');
    for (const id of open.attended) t.ok(await field(`${id} came`).isChecked());
    const saved = JSON.parse((await save()).buffer);
    t.strictSame(saved.problem, problem);

    const other = problem.network.nodes.find(
      ({ id }) => !saved.problem.history?.[0].invited.includes(id) && !listed.includes(id),
    ).id;
    const invited = [other, ...listed.slice(1)];
    await give(
      file(
        'work.json',
        JSON.stringify({ ...JSON.parse(released.buffer), open: { invited, attended: [] } }),
      ),
    );
    await press('Keep the saved list');
    t.same((await list(round)).sort(), invited.sort(), 'a saved list is not swapped unasked');
    await give(released);
    await field(`Reply of ${other}`).waitFor({ state: 'detached' });

    await give(file('scan.pdf', '%PDF-1.7\n'));
    await press('Start afresh');
    await sees('a PDF');
    await press('Go back to the work as it was');
    const damaged = [
      { problem: { network: 7 } },
      { ...saved, typed: 'x' },
      { ...saved, plan: { ...saved.plan, convergence: null } },
      { ...saved, plan: { ...saved.plan, bestPure: { ...saved.plan.bestPure, policy: 'x' } } },
    ];
    for (const work of damaged) {
      await give(file('work.json', JSON.stringify(work)));
      await told('The file is damaged');
    }
    await give(file('work.json', '{ "version": 3, "problem": {} }'));
    await page.getByRole('dialog').getByText('saved by a later version').waitFor();
    t.same(await barriers(), []);
    await press('Close');
    await go('List');
    t.same(await list(round), listed);

    await give(small({ quotas: [{ label: 'group', value: 'night', min: 1 }] }));
    await sees('Nobody in this group can be invited');
    await plan();
    await told(/Nobody from group night can be invited/);
  });

  await t.test('failed polls and a failed list lose nothing, and nor does a slip', async (t) => {
    const { page, button, press, go, give, focused, list } = await openPage(t, url);
    const methods = [];
    await page.route('**/v1/jobs/*', (route) => {
      const status = [502, 503][methods.push(route.request().method()) - 1];
      return status ? route.fulfill({ status, body: '<html>' }) : route.fallback();
    });
    await give(small());
    const [started] = await Promise.all([
      page.waitForRequest('**/v1/jobs'),
      button('Plan').dblclick(),
    ]);
    t.ok(started.postDataJSON().retentionSeconds <= 300, 'a job that is never collected soon goes');
    await list(1);
    t.match(methods.join(), /^(GET,){3,}DELETE$/);
    t.equal(await page.getByText('cut short').count(), 0);

    await go('Survey');
    await press('Try an example');
    await page.getByRole('dialog').getByText('are not saved').waitFor();
    await press('Cancel');
    t.ok(
      await page.evaluate('!dispatchEvent(new Event("beforeunload", { cancelable: true }))'),
      'a reload asks first',
    );

    await page.route('**/v1/lists', (route) => route.fulfill({ status: 500 }), { times: 1 });
    await go('Rounds');
    await press('Tick all');
    await press(/^Record/);
    await press('Close');
    await focused('Whom to invite');
    await press('Get the list for round 2');
    await list(2);
  });

  await t.test(
    'while the service is silent, the work can be saved and the wait stopped',
    async (t) => {
      const { page, button, press, give, download, settled } = await openPage(t, url);
      await give(small({ invitesPerRound: 3 }));
      await page.route('**/v1/jobs', () => {});
      await press('Plan');
      const saved = await download(async () => {
        await page.getByRole('dialog').getByRole('button', { name: 'Save the work' }).click();
        await press('Stop');
      });
      await settled();
      t.equal(JSON.parse(saved.buffer).problem.invitesPerRound, 3);
      t.ok(await button('Plan').isEnabled());
    },
  );

  await t.test('a long plan shows its progress, can be stopped, and leaves no job', async (t) => {
    const { page, button, press, sees, give, plan, list } = await openPage(t, url);
    const long = { ...paperProblem(hubs(500, 1)), options: { effort: 'thorough', gridStep: 0.02 } };
    await give(file('long.json', JSON.stringify(long)));
    await press('Plan');
    await until(
      () => page.getByRole('progressbar').evaluate((bar) => bar.value > 0.02),
      'progress',
    );
    await press('Stop, and keep the best so far');
    t.equal((await list(1)).length, 4);
    await sees('The search was cut short');
    await plan();
    await button('Stop, and keep the best so far').waitFor();
    t.equal((await jobs()).length, 1);
    await page.unrouteAll();
    page.on('dialog', (dialog) => dialog.accept());
    await page.goto('about:blank');
    await until(async () => (await jobs()).length === 0, 'the job of a closed page to be deleted');
  });

  await t.test('with a key, under a prefix, while the store is down', async (t) => {
    const DATA_DIR = join(t.testdir(), 'file');
    writeFileSync(DATA_DIR, '');
    const key = 'a-key-for-the-staff-page';
    const service = await startService(t, {
      BASE_PATH: '/a/b',
      API_KEYS: `staff:${key}`,
      DATA_DIR,
    });
    const { page, field, press, sees, give, list, barriers, faults } = await openPage(
      t,
      service.url,
    );
    await give(small());
    await press('Plan');
    await press('Cancel');
    await page.locator('dialog').waitFor({ state: 'detached' });
    await press('Plan');
    await field('Key').fill('wrong');
    await page.keyboard.press('Enter');
    await sees('That key was not accepted');
    t.same(await barriers(), []);
    await field('Key').fill(key);
    await press('Continue');
    t.equal((await list(1)).length, 2);
    t.same(faults(), [401, 401, 401, 503]);
    page.on('dialog', (dialog) => dialog.accept());
    await page.goto(`${service.url}/app/`);
    t.equal(page.url(), `${service.url}/app`);
  });
}
