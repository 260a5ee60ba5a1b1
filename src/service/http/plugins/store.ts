import fastifyPlugin from 'fastify-plugin';
import { ENGINE_WORKER } from '../../../engine/planning/computation/runner.js';
import { readStoreSettings } from '../../database/settings.js';
import { finishErasures } from '../../erasure/erasure.js';
import { computeJob } from '../../jobs/compute.js';
import type { Host } from '../../jobs/running/run.js';
import { Store } from '../../store.js';

declare module 'fastify' {
  interface FastifyInstance {
    store: Store;
  }
}

export default fastifyPlugin(
  async (app) => {
    const settings = readStoreSettings(app.env);
    const host: Omit<Host, 'open'> = {
      compute: (request, controls) =>
        computeJob(request, settings, {
          ...controls,
          runner: app.pool.runner(ENGINE_WORKER, 'long'),
        }),
      finishErasures: () => finishErasures(store),
      observe: (run) => app.observeSolver(run),
      log: app.log,
    };
    const store: Store = new Store(settings, host, () => app.pool.runner(ENGINE_WORKER, 'quick'));
    app.decorate('store', store);
    // An app that never listens, such as the one that writes the OpenAPI document, runs no jobs.
    app.addHook('onListen', async () => store.resume());
    app.addHook('preClose', () => store.stopJobs());
    // Close hooks run last to first, so this one comes before the pool's.
    app.addHook('onClose', () => store.close());
  },
  { name: 'store', dependencies: ['pool'] },
);
