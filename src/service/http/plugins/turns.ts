// Keeps each turn of the event loop short, so that a health check is answered in a flood of
// requests.
//
// Node accepts one connection in each turn, but reads every request that is ready. A flood makes
// the turns long just when its callers open hundreds of connections, and a health check's
// connection then waits for seconds behind theirs. So only one /v1 request starts in each turn, and
// new connections are accepted first.
import fastifyPlugin from 'fastify-plugin';
import { isApi } from '../app-type.js';

/** Requests give way to new connections for at most this many turns in a row, so that they always start. */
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
  // This comes after `shutdown`, so that a request which waits here counts as in progress.
  { name: 'turns', dependencies: ['shutdown'] },
);
