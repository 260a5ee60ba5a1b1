import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { startApp } from '../../support/app.js';
import { until } from '../../support/process.js';
import { policyAt } from '../../support/problems.js';
import { tinyProblem } from '../../support/tour.js';

// Left alone, each of these would hold the only worker for far longer than the test waits.
const crowded = { ...paperProblem(smallWorld(20_000, 5, 1)), invitesPerRound: 1000 };
const parameters = { edgeTypes: { strong: 0.8, weak: 0.4 }, attendance: 0.5 };
const requests = {
  plans: {
    ...paperProblem(),
    options: { effort: 'thorough', gridStep: 0.04, timeLimitSeconds: 250 },
  },
  invitations: { ...crowded, policy: policyAt(crowded, parameters), alternatesPerPick: 20 },
};

for (const [route, request] of Object.entries(requests)) {
  t.test(`a caller who hangs up on ${route} frees the worker`, async (t) => {
    const { app, post } = await startApp(t, { SYNC_TIME_LIMIT_SECONDS: '250' });
    const url = await app.listen({ host: '127.0.0.1', port: 0 });
    const line = new AbortController();
    const call = fetch(`${url}/v1/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(request),
      signal: line.signal,
    });
    await until(() => app.pool.counts.active > 0, 'the work to start');
    line.abort();
    await t.rejects(call, { name: 'AbortError' });
    await until(() => app.pool.counts.active === 0, 'the work to stop', 10);
    t.equal((await post('/v1/plans', tinyProblem())).status, 200);
  });
}
