import { claim, release } from '#src/service/database/leases.js';
import { forgetTurns } from '#src/service/database/turns.js';
import { generator } from '#src/common/random.js';
import { quickJob } from '../../support/store.js';

/** Plays the part of the replicas, with an app that runs no jobs of its own. */
export async function turns(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '0' });
  const connection = await client.app.store.open();
  const submit = async (caller) => (await client.as(caller).post('/v1/jobs', quickJob(1))).body.id;
  const finish = (held) => release(connection, held, { status: 'succeeded' });
  const erase = ({ caller, id }) => client.as(caller).erase(`/v1/jobs/${id}`);
  t.beforeEach(() => client.empty());

  await t.test('a caller with nothing running gets the next free place', async (t) => {
    for (const places of [1, 3]) {
      await client.empty();
      const flood = [];
      for (let i = 0; i < 5; i++) flood.push(await submit('ann'));
      const running = [];
      while (running.length < places) running.push(await claim(connection));
      const light = await submit('ben');
      await finish(running[0]);
      t.has(await claim(connection), { id: light, caller: 'ben' });
      t.has(await claim(connection), { id: flood[places], caller: 'ann' });
    }
  });

  await t.test('callers go round in order, whatever they delete or cancel', async (t) => {
    const random = generator(1);
    const callers = ['ann', 'ben', 'cat'];
    const lines = {};
    for (const caller of callers) {
      lines[caller] = [];
      for (let i = 0; i < 6; i++) lines[caller].push(await submit(caller));
    }
    for (let turn = 0; turn < 9; turn++) {
      const caller = callers[turn % callers.length];
      const held = await claim(connection);
      t.has(held, { caller, id: lines[caller].shift() });
      const deletesEarly = random() < 0.5;
      if (deletesEarly) await erase(held);
      await finish(held);
      if (!deletesEarly) await erase(held);
      if (random() < 0.5) await client.as(caller).post(`/v1/jobs/${lines[caller].shift()}/cancel`);
      await forgetTurns(connection.database);
    }
  });

  await t.test("replicas that claim at once keep each caller's order", async (t) => {
    const lines = { ann: [], ben: [] };
    for (let i = 0; i < 6; i++) for (const name in lines) lines[name].push(await submit(name));
    while (lines.ann.length + lines.ben.length > 0) {
      const claims = (await Promise.all([1, 2, 3].map(() => claim(connection)))).filter(Boolean);
      if (claims.length === 0) return t.fail('nothing was claimed');
      for (const name in lines) {
        const ids = claims.filter(({ caller }) => caller === name).map(({ id }) => id);
        t.same(ids.sort(), lines[name].splice(0, ids.length).sort());
      }
    }
  });

  await t.test(
    'a replica of an earlier release starts only the jobs that it can understand',
    async (t) => {
      const [older, newer] = [await submit('ann'), await submit('ann')];
      await client.sql('UPDATE dosim.jobs SET caller = NULL WHERE id = $1', [older]);
      const started = await client.sql(
        `UPDATE dosim.jobs SET status = 'running', started_at = now(), heartbeat_at = now() RETURNING id`,
      );
      t.same(started, [{ id: older }]);
      t.has(await claim(connection), { id: newer });
    },
  );

  await t.test('nothing of a caller outlasts their jobs', async (t) => {
    for (let i = 0; i < 2; i++) await submit('dan');
    await finish(await claim(connection));
    t.equal((await client.sql('SELECT FROM dosim.turns')).length, 1);
    t.same(await client.tablesHolding('""dan""'), ['dosim.jobs']);
    await finish(await claim(connection));
    await forgetTurns(connection.database);
    t.same(await client.sql('SELECT * FROM dosim.turns'), []);
    t.same(await client.tablesHolding('""dan""'), [], 'a name is kept only until a job ends');
  });
}
