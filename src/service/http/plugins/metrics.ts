import fastifyPlugin from 'fastify-plugin';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { SolverRun } from '../observed.js';

declare module 'fastify' {
  interface FastifyInstance {
    metrics: Registry;
    observeSolver(run: SolverRun): void;
  }
}

export default fastifyPlugin(
  async (app) => {
    const registry = new Registry();
    const solver = new Histogram({
      name: 'dosim_solver_duration_seconds',
      help: 'How long computations took, by kind and by stop reason or error code. The outcome timeLimit means that answers were cut short, and those callers should use jobs.',
      labelNames: ['kind', 'outcome'],
      buckets: [0.01, 0.1, 0.5, 1, 2.5, 5, 10, 25, 60, 300, 3600],
      registers: [registry],
    });
    new Gauge({
      name: 'dosim_pool_workers',
      help: 'The threads that compute.',
      registers: [registry],
    }).set(app.pool.workers);
    new Gauge({
      name: 'dosim_pool_tasks',
      help: 'Pieces of work that are running on a worker, or waiting for one.',
      labelNames: ['state'],
      registers: [registry],
      collect() {
        const { workers, counts } = app.pool;
        this.set({ state: 'running' }, Math.min(counts.active, workers));
        this.set({ state: 'waiting' }, Math.max(counts.active - workers, 0));
      },
    });
    new Counter({
      name: 'dosim_pool_failures_total',
      help: 'Tasks whose worker crashed or ran out of memory.',
      registers: [registry],
      collect() {
        this.reset();
        this.inc(app.pool.counts.failed);
      },
    });
    new Gauge({
      name: 'dosim_queue_requests',
      help: 'Synchronous calls, by lane (quick or long) and by whether they are running or waiting.',
      labelNames: ['lane', 'state'],
      registers: [registry],
      collect() {
        for (const [lane, { running, waiting }] of Object.entries(app.queues)) {
          this.set({ lane, state: 'running' }, running);
          this.set({ lane, state: 'waiting' }, waiting);
        }
      },
    });
    new Gauge({
      name: 'dosim_jobs',
      help: 'Stored jobs by status, over all replicas. Each replica reports the same count, so take the max. It is absent while the store is not open.',
      labelNames: ['status'],
      registers: [registry],
      async collect() {
        const counts = await app.store.jobCounts();
        this.reset();
        for (const [status, jobs] of Object.entries(counts ?? {})) this.set({ status }, jobs);
      },
    });
    app.decorate('metrics', registry);
    app.decorate('observeSolver', ({ kind, outcome, seconds }) => {
      solver.observe({ kind, outcome }, seconds);
    });
  },
  { name: 'metrics', dependencies: ['pool'] },
);
