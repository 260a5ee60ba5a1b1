import { once } from 'node:events';
import { until } from '../../support/process.js';
import { came, jobWhen, people, quickJob, ringProblem } from '../../support/store.js';

export async function fromJob(t, fresh) {
  const client = await fresh();
  const { app, get, post, erase } = client;
  const problem = ringProblem(people(12));
  const finished = async (body) => jobWhen(client, (await post('/v1/jobs', body)).body.id);

  /** A plan job whose two policies differ, as they do only on some problems. */
  async function planned(fields) {
    const job = await finished({ plan: problem, ...fields });
    const { plan } = job.result;
    const other = (await post('/v1/plans', { ...problem, options: { seed: 2, effort: 'fast' } }))
      .body;
    t.not(other.bestPure.policy, plan.sampled.policy);
    plan.bestPure = other.bestPure;
    const result = JSON.stringify({ plan });
    await client.sql('UPDATE dosim.jobs SET result = $2 WHERE id = $1', [job.id, result]);
    return { job, plan, url: `/v1/jobs/${job.id}` };
  }
  const followedBy = async (url) =>
    /Follows [^(<]*(?:\((\w+)\))?, whose code ends in ([\w-]{6})/
      .exec((await get(url)).body)
      ?.slice(1);

  await t.test(
    "a job's report and its campaign follow the same policy, and say which",
    async (t) => {
      for (const [asked, follow, other] of [
        [undefined, 'sampled', 'bestPure'],
        ['bestPure', 'bestPure', 'sampled'],
      ]) {
        const { job, plan, url } = await planned({ follow: asked });
        const { policy, invite } = plan[follow];
        t.equal(job.follow, follow);
        const { status, headers, body } = await post(`${url}/campaign`);
        t.has([status, body], [201, { follow, policy, next: { invite } }]);
        const own = new URL(headers.location, `http://127.0.0.1${url}/campaign`).pathname;
        t.strictSame((await get(own)).body, body);
        for (const path of [url, own]) {
          t.same(await followedBy(`${path}/report`), [follow, policy.slice(-6)]);
        }

        const overruled = (await post(`${url}/campaign`, { follow: other })).body;
        t.has(overruled, { follow: other, policy: plan[other].policy });
        t.equal((await followedBy(`${url}/report?follow=${other}`))[0], other);

        t.has((await post(`${own}/update`, { revision: 1, policy })).body, { follow });
        const replaced = await post(`${own}/update`, { revision: 2, policy: plan[other].policy });
        t.strictSame([replaced.status, replaced.body.follow], [200, undefined]);
      }
    },
  );

  await t.test("it takes a creation's other fields, and outlives the job", async (t) => {
    const history = [came(['p0'])];
    const { plan, url } = await planned({ plan: { ...problem, history } });
    const fields = { title: 'Spring', externalId: 'x', include: ['p5'], retentionSeconds: 600 };
    const key = { 'idempotency-key': 'k' };
    const { body } = await post(`${url}/campaign`, fields, key);
    const direct = { ...problem, history, policy: plan.sampled.policy, ...fields };
    const { id, createdAt, updatedAt, expiresAt } = body;
    const same = { id, createdAt, updatedAt, expiresAt, follow: 'sampled' };
    t.strictSame(body, { ...(await post('/v1/campaigns', direct)).body, ...same });
    t.same((await post(`${url}/campaign`, { history: [] })).body.history, []);
    t.has(await post(`${url}/campaign`, { include: ['nobody'] }), {
      status: 422,
      body: { errors: [{ pointer: '/include/0' }] },
    });
    t.has(await client.as('ben').post(`${url}/campaign`, {}), { status: 404 });

    const another = await finished(quickJob(1));
    t.has((await post(`/v1/jobs/${another.id}/campaign`, fields, key)).body, {
      code: 'idempotency_key_reused',
    });
    await erase(url);
    t.strictSame((await post(`${url}/campaign`, fields, key)).body, body, 'a retry needs no job');
    t.strictSame((await get(`/v1/campaigns/${id}/problem`)).body, { ...problem, history });
  });

  await t.test('a job without a plan is refused', async (t) => {
    const evaluation = { ...quickJob(1).plan, subject: { baseline: 'degree' } };
    const job = await finished({ evaluation });
    t.equal(job.follow, undefined);
    t.match((await post(`/v1/jobs/${job.id}/campaign`)).body, { status: 409, detail: /plan job/ });
    t.has((await post('/v1/jobs', { evaluation, follow: 'bestPure' })).body, {
      status: 400,
      errors: [{ pointer: '/follow' }],
    });
    t.teardown(client.holdJobs());
    const { id } = (await post('/v1/jobs', quickJob(1))).body;
    t.match((await post(`/v1/jobs/${id}/campaign`)).body, { code: 'no_result', detail: /still/ });
  });

  await t.test('it cannot bring back someone who is erased meanwhile', async (t) => {
    const job = await finished({ plan: ringProblem(['Zelda', ...people(7)]) });
    const [gate, send] = [new EventTarget(), app.pool.send.bind(app.pool)];
    const held = t.capture(app.pool, 'send', (...task) =>
      once(gate, 'open').then(() => send(...task)),
    );
    const answer = post(`/v1/jobs/${job.id}/campaign`);
    await until(() => held.calls.length > 0, 'the request to compute');
    held.restore();
    await post('/v1/erasures', { person: 'Zelda', everywhere: true });
    gate.dispatchEvent(new Event('open'));
    t.has(await answer, { status: 404 });
    t.same(await client.tablesHolding('Zelda'), []);
  });
}
