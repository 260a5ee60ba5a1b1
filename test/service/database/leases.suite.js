import { restore } from '#src/service/database/backup.js';
import { claim, heartbeat, reclaim, release } from '#src/service/database/leases.js';
import { openQueue } from '#src/service/database/queue.js';
import { jobWhen, quickJob } from '../../support/store.js';

/** Plays the part of processes that die, with an app that runs no jobs of its own. */
export async function leases(t, fresh) {
  const client = await fresh({ JOB_MAX_ATTEMPTS: '2' });
  await client.app.store.stopJobs();
  const connection = await client.app.store.open();
  const submit = async () => (await client.post('/v1/jobs', quickJob(undefined))).body;
  const read = async (id) => (await client.get(`/v1/jobs/${id}`)).body;
  const die = async (ownLeases = []) => {
    await client.sql(`UPDATE dosim.jobs SET heartbeat_at = now() - interval '1 minute'`);
    return reclaim(connection, ownLeases);
  };

  await t.test('a run given up for dead cannot write', async (t) => {
    const { id, seed } = await submit();
    const first = await claim(connection);
    t.equal(await claim(connection), undefined, 'a job is claimed once');
    const progress = { phase: 'searching', fraction: 0.5, lowerBound: 0.8, upperBound: 0.9 };
    t.equal(await heartbeat(connection, first, progress), 'continue');
    t.has(await read(id), { status: 'running', progress });
    t.same(await die([first.lease]), [], 'a process never takes its own');
    t.same(await die(), [id]);

    const second = await claim(connection);
    t.equal(second.request.plan.options.seed, seed);
    t.equal(await heartbeat(connection, first, progress), 'abandon');
    t.equal(await release(connection, first, { status: 'succeeded', result: { by: 1 } }), false);
    t.equal(await release(connection, second, { status: 'succeeded', result: { by: 2 } }), true);
    t.equal(await release(connection, second, { status: 'succeeded', result: { by: 3 } }), false);
    t.has(await read(id), { status: 'succeeded', attempts: 2, result: { by: 2 } });
  });

  await t.test('deaths are bounded, and shutdowns are not counted', async (t) => {
    const { id } = await submit();
    for (let i = 0; i < 5; i++) await release(connection, await claim(connection));
    t.has(await read(id), { status: 'queued', attempts: 0 });
    for (const status of ['queued', 'failed']) {
      await claim(connection);
      await die();
      t.has(await read(id), { status });
    }
    t.has(await read(id), { attempts: 2, error: { code: 'attempts_exhausted' } });
    t.equal(await claim(connection), undefined);
  });

  await t.test('a cancelled job whose process dies is not run again', async (t) => {
    const { id } = await submit();
    const held = await claim(connection);
    const cancelling = client.post(`/v1/jobs/${id}/cancel`);
    await jobWhen(client, id, (job) => job.cancelRequested);
    t.equal(await heartbeat(connection, held), 'cancel');
    await die();
    await cancelling;
    t.has(await read(id), { status: 'cancelled' });
    t.equal(await claim(connection), undefined);
  });

  await t.test('the queue is mended from the table of jobs, in order', async (t) => {
    await client.empty();
    const ids = [];
    for (let i = 0; i < 8; i++) ids.push((await submit()).id);
    // Jobs of one millisecond would go by their ids.
    await client.sql(
      `UPDATE dosim.jobs SET created_at = now() + array_position($1::uuid[], id) * interval '1 ms'`,
      [ids],
    );
    const backup = await client.backup();
    const { database, queue } = connection;
    const mend = async (entries) => t.equal(await queue.mend(), entries);
    const reopen = () => openQueue(database).then(() => mend(8));
    for (const [damage, repair] of [
      ['', () => mend(0)],
      [`DELETE FROM dosim_queue.job WHERE id IN ('${ids[0]}', '${ids[4]}')`, () => mend(2)],
      [`UPDATE dosim_queue.job SET state = 'active' WHERE id = '${ids[2]}'`, () => mend(1)],
      [`UPDATE dosim_queue.job SET created_on = '2020-01-01'`, () => mend(8)],
      [`INSERT INTO dosim_queue.job (name, state) VALUES ('jobs', 'active')`, () => mend(1)],
      [`DELETE FROM dosim_queue.job; SELECT dosim_queue.delete_queue('jobs')`, () => mend(8)],
      ['UPDATE dosim_queue.version SET version = version + 1', reopen],
    ]) {
      await client.empty();
      await restore(connection, backup);
      if (damage) await client.sql(damage);
      await repair();
      const started = [];
      for (let held; (held = await claim(connection));) started.push(held.id);
      t.same(started, ids, damage || 'a restore');
    }
    await client.empty();
  });

  await t.test('claims and cancels that race leave no job stranded', async (t) => {
    const ids = [];
    for (let i = 0; i < 12; i++) ids.push((await submit()).id);
    const finish = async () => {
      const held = await claim(connection);
      if (held) await release(connection, held, { status: 'succeeded' });
    };
    const answers = await Promise.all(
      ids.map(
        async (id) => (await Promise.all([client.post(`/v1/jobs/${id}/cancel`), finish()]))[0],
      ),
    );
    t.same(new Set(answers.map(({ status }) => status)), new Set([200]));
    t.has(await client.app.store.jobCounts(), { queued: 0, running: 0 });
    t.same(await client.sql('SELECT id FROM dosim_queue.job'), []);
  });
}
