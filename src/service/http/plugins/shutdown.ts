import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { tryLater } from '../../../common/messages/refusal.js';
import { isApi } from '../app-type.js';
import { readSettings, settingsNamed } from '../../../common/settings.js';
import { whenClosed } from '../when-closed.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** Throws once the service has been told to stop. */
    assertReady(): void;
    /** Fails readiness, turns new work away, and resolves when the requests in progress are done. */
    drain(): Promise<void>;
    /** Gives a waiting request a signal to stop, which fires at a shutdown or when its caller hangs up. */
    stopWaiting(reply: FastifyReply): AbortSignal;
  }
}

const Settings = settingsNamed('SHUTDOWN_DELAY_SECONDS');

export default fastifyPlugin(
  async (app) => {
    const delay = readSettings(Settings, app.env).SHUTDOWN_DELAY_SECONDS;
    let ready = true;
    let accepting = true;
    let inProgress = 0;
    const waits = new Set<AbortController>();

    function stopAccepting(): void {
      accepting = false;
      for (const wait of waits) wait.abort();
    }

    app.decorate('stopWaiting', (reply: FastifyReply) => {
      if (!accepting) return AbortSignal.abort();
      const wait = new AbortController();
      waits.add(wait);
      whenClosed(reply, () => {
        waits.delete(wait);
        wait.abort();
      });
      return wait.signal;
    });
    app.addHook('preClose', async () => stopAccepting());

    app.decorate('assertReady', () => {
      if (!ready) throw tryLater('stopping', 1);
    });
    app.decorate('drain', async () => {
      ready = false;
      // A load balancer goes on sending until it has seen readiness fail.
      await sleep(delay * 1000);
      stopAccepting();
      const deadline = performance.now() + app.longestCallSeconds * 1000;
      while (inProgress > 0 && performance.now() < deadline) await sleep(20);
    });

    app.addHook('onRequest', async (request, reply) => {
      if (!isApi(request)) return;
      if (!accepting) app.assertReady();
      inProgress++;
      whenClosed(reply, () => inProgress--);
    });
    app.addHook('onSend', (_request, reply, _payload, done) => {
      if (!ready) void reply.header('connection', 'close');
      done();
    });
  },
  { name: 'shutdown', dependencies: ['requests', 'cors', 'pool'] },
);
