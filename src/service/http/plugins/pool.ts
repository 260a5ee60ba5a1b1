import type { FastifyReply, FastifyRequest } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { tryLater } from '../../../common/messages/refusal.js';
import { readSettings, settingsNamed } from '../../../common/settings.js';
import type { PooledContext } from '../../../engine/planning/computation/context.js';
import { ENGINE_WORKER } from '../../../engine/planning/computation/runner.js';
import { Admission } from '../../../threads/admission.js';
import type { Lane } from '../../../threads/lanes.js';
import { lastResort } from '../../../threads/last-resort.js';
import { poolFor } from '../../../threads/pool-settings.js';
import type { Pool } from '../../../threads/pool.js';
import { whenClosed } from '../when-closed.js';

declare module 'fastify' {
  interface FastifyInstance {
    pool: Pool;
    queues: Record<Lane, Admission>;
    /** The longest that a synchronous call can take, waiting included. */
    longestCallSeconds: number;
    /** Runs a synchronous route's work on the pool, for as long as its caller stays on the line. */
    compute<Value>(
      reply: FastifyReply,
      lane: Lane,
      work: (context: PooledContext) => Promise<Value>,
    ): Promise<Value>;
  }
}

const Settings = settingsNamed(
  'SYNC_TIME_LIMIT_SECONDS',
  'SYNC_CONCURRENCY',
  'QUEUE_LENGTH',
  'QUEUE_LENGTH_PER_CALLER',
);

/**
 * Work that overruns its time limit is cut off this much later. By default that is at 28 s, before
 * a gateway would give up.
 */
const GRACE_SECONDS = 3;

export default fastifyPlugin(
  async (app) => {
    const settings = readSettings(Settings, app.env);
    const pool = poolFor(app.env);
    const limit = settings.SYNC_TIME_LIMIT_SECONDS;
    const limits = {
      running: settings.SYNC_CONCURRENCY ?? Math.max(2, pool.workers),
      waiting: settings.QUEUE_LENGTH,
      waitingPerCaller: settings.QUEUE_LENGTH_PER_CALLER,
      maxWaitSeconds: limit / 2,
    };
    app.limits.waitingRequestsPerCaller = limits.waitingPerCaller;
    app.limits.synchronousSeconds = limit;
    app.decorate('pool', pool);
    app.decorate('queues', { quick: new Admission(limits), long: new Admission(limits) });
    app.decorate('longestCallSeconds', limit + GRACE_SECONDS);
    app.addHook('onClose', () => pool.close());

    // Parsing is most of what a refusal costs the main thread. So once a route has shown which lane
    // it uses, a request that the lane would refuse is turned away unread.
    const laneOfRoute = new Map<string, Lane>();
    const routeOf = ({ method, routeOptions }: FastifyRequest): string => method + routeOptions.url;
    app.addHook('preParsing', async (request) => {
      const lane = laneOfRoute.get(routeOf(request));
      if (lane) app.queues[lane].check(request.quotaKey);
    });

    app.decorate('compute', (reply, lane, work) => {
      laneOfRoute.set(routeOf(reply.request), lane);
      const abandon = new AbortController();
      whenClosed(reply, () => abandon.abort(tryLater('hung_up', 1)));

      return new Promise((resolve, reject) => {
        const cutOff = setTimeout(() => {
          abandon.abort(tryLater('overran', Math.ceil(limit), { seconds: limit }));
          reject(abandon.signal.reason);
        }, app.longestCallSeconds * 1000);

        const queue = app.queues[lane];
        queue
          .enter(reply.request.quotaKey, abandon.signal)
          .then(async (waited) => {
            const maxSeconds = Math.max(limit - waited, limit / 2);
            const last = lastResort(abandon.signal);
            try {
              return await work({
                pool,
                runner: pool.runner(ENGINE_WORKER, lane, last.signal),
                timeLimit: { defaultSeconds: Math.min(25, maxSeconds), maxSeconds },
                synchronousSeconds: limit,
                abandon: abandon.signal,
              });
            } finally {
              last.standDown();
              queue.leave();
            }
          })
          .finally(() => clearTimeout(cutOff))
          .then(resolve, reject);
      });
    });
  },
  { name: 'pool' },
);
