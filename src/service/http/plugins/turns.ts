// Keeps the main thread's turns short, so that a probe is answered in a flood.
//
// Node accepts one connection in each turn of its event loop, but reads every request that is ready.
// A flood makes the turns long just when its callers open hundreds of connections, and a probe's own
// then waits for seconds behind theirs. So /v1 requests start one to a turn, and accepting goes first.
import fastifyPlugin from 'fastify-plugin';
import { isApi } from '../app-type.js';

/** So that a stream of connections cannot hold requests back for ever. */
const MOST_TURNS_YIELDED = 16;

export default fastifyPlugin(
  async (app) => {
    const waiting: (() => void)[] = [];
    let hasAccepted = false;
    let yielded = 0;
    app.server.on('connection', () => (hasAccepted = true));

    function turn(): void {
      const yields = hasAccepted && yielded < MOST_TURNS_YIELDED;
      hasAccepted = false;
      yielded = yields ? yielded + 1 : 0;
      const start = yields ? undefined : waiting.shift();
      if (waiting.length > 0) setImmediate(turn);
      start?.();
    }

    app.addHook('onRequest', (request, _reply, done) => {
      if (!isApi(request)) done();
      else if (waiting.push(done) === 1) setImmediate(turn);
    });
  },
  // After `shutdown`, so that a request which waits here counts as in progress.
  { name: 'turns', dependencies: ['shutdown'] },
);
