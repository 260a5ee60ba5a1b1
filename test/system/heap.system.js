// Files and networks as large as a small heap is said to take, against a real process.
import t from 'tap';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { LARGE_FILES } from '../support/large-files.js';
import { startService } from '../support/process.js';
import { send } from '../support/tour.js';

t.setTimeout(600_000);
const env = { WORKER_HEAP_MEGABYTES: '48', SYNC_TIME_LIMIT_SECONDS: '250' };
const { url } = await startService(t, env);
const post = (path, body, query) => send(url, { method: 'POST', path, body, query });
const { policy } = (await post('/v1/plans', smallProblem())).body.sampled;

/** Closes in on the largest size that is not refused for the heap, which must never be filled. */
async function closeIn(t, most, attempt) {
  let [fits, over] = [most / 64, most];
  for (let step = 0; step < 5; step++) {
    const size = Math.round(Math.sqrt(fits * over));
    const { status, body } = await attempt(size);
    t.ok(status === 200 || status === 422, `${size}: ${body.code ?? status}`);
    if (/WORKER_HEAP_MEGABYTES/.test(body.detail)) over = size;
    else fits = size;
  }
  t.ok(fits > most / 64 && over < most, 'some sizes were taken and some refused');
}

for (const [name, [most, make, options]] of Object.entries(LARGE_FILES)) {
  const query = { directed: true, strength: 'none', ...options };
  await t.test(name, (t) => closeIn(t, most, (n) => post('/v1/networks/import', make(n), query)));
}

for (const ties of [1, 5]) {
  await t.test(`a network with ${ties} ties for each person`, (t) =>
    closeIn(t, 50_000, (people) => {
      const problem = { ...paperProblem(smallWorld(people, ties, 1)), rounds: 1 };
      return post('/v1/invitations', { ...problem, policy });
    }),
  );
}
