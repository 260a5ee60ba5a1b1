// The processes under a soak, and the ways to hurt them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withPostgres } from '../postgres.js';
import { freePort, startService, type Service } from '../service.js';

type Env = Record<string, string>;

/** A service that comes back at the same address. */
export class Replica {
  private readonly outages: { from: number; to: number }[] = [];

  constructor(
    public service: Service,
    private readonly env: Env,
  ) {}

  async killAndRestart(): Promise<void> {
    const outage = { from: Date.now(), to: Infinity };
    this.outages.push(outage);
    await this.service.stop('SIGKILL');
    this.service = await startService(this.env);
    outage.to = Date.now();
  }

  /** Whether the soak had it down at any moment of a span. Nothing else excuses a lost call. */
  wasDown(from = Date.now(), to = from): boolean {
    return this.outages.some((outage) => outage.from <= to && from <= outage.to);
  }
}

export interface Deployment {
  replicas: Replica[];
  /** Stops the database without warning, under processes that go on running. */
  restartDatabase(): Promise<void>;
}

type Work<Value> = (deployment: Deployment) => Promise<Value>;

async function withReplicas<Value>(
  count: number,
  env: Env,
  restartDatabase: () => Promise<void>,
  work: Work<Value>,
): Promise<Value> {
  const replicas: Replica[] = [];
  try {
    while (replicas.length < count) {
      const own = { ...env, PORT: String(await freePort()) };
      replicas.push(new Replica(await startService(own), own));
    }
    return await work({ replicas, restartDatabase });
  } finally {
    await Promise.all(replicas.map(({ service }) => service.stop()));
  }
}

async function embedded<Value>(env: Env, work: Work<Value>): Promise<Value> {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'dosim-soak-'));
  // The store's thread ends at once when it finds its lock gone, and the service starts another.
  const restart = async (): Promise<void> =>
    rmSync(join(DATA_DIR, 'holder.lock'), { recursive: true, force: true });
  return withReplicas(1, { ...env, DATA_DIR }, restart, work).finally(() =>
    rmSync(DATA_DIR, { recursive: true }),
  );
}

/** As in the compose example: two replicas with a worker each. */
function postgres<Value>(env: Env, work: Work<Value>): Promise<Value> {
  return withPostgres(async (server) => {
    const DATABASE_URL = await server.createDatabase();
    async function restart(): Promise<void> {
      await server.crash();
      await sleep(2000);
      await server.start();
    }
    return withReplicas(2, { ...env, DATABASE_URL, WORKERS: '1' }, restart, work);
  });
}

export const DEPLOYMENTS = { embedded, postgres };
