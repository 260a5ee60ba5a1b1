// An upgrade on PostgreSQL during a backup, while a replica of the release before serves callers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../schemas/job.js';
import { hasPostgres, NO_POSTGRES, withPostgres, type Postgres } from './postgres.js';
import type { Row } from './row.js';
import { finalJob, startService, timed, type Service } from './service.js';
import { Callers } from './upgrade-callers.js';

const NEW_REPLICAS = 3;

/** How long the backup goes on once the upgrade has begun: three times the limit on a statement. */
const BACKUP_SECONDS = 30;

/** How long old and new replicas serve together, and then the new ones alone. */
const STAGE_SECONDS = 8;

/** So many finished jobs are stored, so that the backup lasts long enough to be caught. */
const STORED_JOBS = 5000;

interface Scene {
  server: Postgres;
  /** The database's own address, and the one that the replicas use. */
  direct: string;
  env: Record<string, string>;
  oldBuild: string;
  old: Service;
  callers: Callers;
}

/** Runs the old release's backup, and pauses it while `work` runs, as a slow disk would. */
async function duringBackup(scene: Scene, work: () => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'dosim-bench-'));
  const command = [join(scene.oldBuild, 'dist/src/cli.js'), 'store', 'backup', 'backup.jsonl'];
  const backup = spawn(process.execPath, command, { cwd: folder, env: scene.env, stdio: 'ignore' });
  const exited = once(backup, 'exit');
  const reading = `SELECT FROM pg_stat_activity WHERE query LIKE 'FETCH % FROM backup'`;
  try {
    while ((await scene.server.query(scene.direct, reading)).length === 0) {
      if (backup.exitCode !== null) throw new Error('The backup ended before it was paused.');
    }
    backup.kill('SIGSTOP');
    await work();
  } finally {
    backup.kill('SIGCONT');
    await exited;
    rmSync(folder, { recursive: true });
  }
  if (backup.exitCode !== 0) throw new Error('The backup failed.');
}

async function upgrade(scene: Scene): Promise<string> {
  const { env, old, callers } = scene;
  await duringBackup(scene, async () => {
    const starts = Array.from({ length: NEW_REPLICAS }, () => startService(env));
    callers.replicas.push(...(await Promise.all(starts)));
    await sleep(BACKUP_SECONDS * 1000);
  });
  const { seconds } = await timed(() => callers.untilAllAreReady());
  await sleep(STAGE_SECONDS * 1000);
  await old.stop();
  await sleep(STAGE_SECONDS * 1000);
  return `${await callers.stop()}; ready ${seconds.toFixed(1)} s after the backup`;
}

/** Shows that the scene does fail its callers when a change of tables waits for as long as it takes. */
async function unlimitedWait(scene: Scene): Promise<string> {
  let change: Promise<unknown> | undefined;
  await duringBackup(scene, async () => {
    change = scene.server.query(scene.direct, 'ALTER TABLE dosim.jobs ADD spare text');
    await sleep(BACKUP_SECONDS * 1000);
  });
  await change;
  return scene.callers.stop();
}

async function play(
  server: Postgres,
  oldBuild: string,
  pooled: boolean,
  act: (scene: Scene) => Promise<string>,
): Promise<string> {
  const direct = await server.createDatabase();
  const env = {
    DATABASE_URL: pooled ? await server.behindPgBouncer(direct) : direct,
    DATABASE_CONNECTIONS: '5',
    WORKERS: '1',
    SHUTDOWN_DELAY_SECONDS: '2',
    LOG_LEVEL: 'silent',
  };
  const old = await startService(env, oldBuild);
  const callers = new Callers([old]);
  try {
    await finalJob(old, await old.call<Job>('/v1/jobs', { plan: Callers.problem }));
    await server.query(
      direct,
      `INSERT INTO dosim.jobs SELECT copy.* FROM dosim.jobs AS job, generate_series(1, ${STORED_JOBS}) AS n,
        jsonb_populate_record(job, jsonb_build_object('id', md5(n::text))) AS copy`,
    );
    await callers.start();
    return await act({ server, direct, env, oldBuild, old, callers });
  } finally {
    await callers.halt();
    await Promise.all(callers.replicas.map((replica) => replica.stop('SIGKILL')));
  }
}

/** `oldBuild` is the folder of an earlier release that has been built. */
export async function run(oldBuild?: string): Promise<Row[]> {
  const work = 'An upgrade during a backup';
  if (!oldBuild) return [{ work, result: 'skipped: give an earlier release with --against' }];
  if (!hasPostgres()) return [{ work, result: `skipped: ${NO_POSTGRES}` }];
  return withPostgres(async (server) => {
    const [{ server_version: version }] = await server.query<{ server_version: string }>(
      await server.createDatabase(),
      'SHOW server_version',
    );
    const on = `PostgreSQL ${parseInt(version)}`;
    return [
      { work: `${work}: ${on}`, result: await play(server, oldBuild, false, upgrade) },
      {
        work: `${work}: ${on} behind PgBouncer`,
        result: await play(server, oldBuild, true, upgrade),
      },
      {
        work: `In its place, an ALTER TABLE with no limit on its wait: ${on}`,
        result: await play(server, oldBuild, false, unlimitedWait),
      },
    ];
  });
}
