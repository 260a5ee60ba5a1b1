// Waits for jobs to end, on whichever replica they run. However many wait, a process asks the store
// one question at a time, and holds no connection in between.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../../database/connection.js';
import { pause } from './run.js';

const POLL_MS = 100;

export class Watch {
  /** The job that each wait is for. */
  private readonly waits = new Map<AbortController, string>();
  private polling = false;

  constructor(private readonly open: () => Promise<Connection>) {}

  /** Resolves when a job is final or gone, when the time is up, or at the signal. */
  async untilOver(id: string, seconds: number, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) return;
    const wait = new AbortController();
    signal?.addEventListener('abort', () => wait.abort(), { signal: wait.signal });
    this.waits.set(wait, id);
    if (!this.polling) void this.poll();
    await pause(seconds * 1000, wait.signal);
    this.waits.delete(wait);
    wait.abort();
  }

  private async poll(): Promise<void> {
    this.polling = true;
    while (this.waits.size > 0) {
      await sleep(POLL_MS);
      // The store may be back before a wait is over. If not, the read that follows says so.
      await this.look([...this.waits]).catch(() => undefined);
    }
    this.polling = false;
  }

  private async look(waits: [AbortController, string][]): Promise<void> {
    if (waits.length === 0) return;
    const { database } = await this.open();
    const rows = await database.query<{ id: string }>(
      `SELECT id FROM dosim.jobs WHERE id = ANY ($1::uuid[]) AND status IN ('queued', 'running')`,
      [[...new Set(waits.map(([, id]) => id))]],
    );
    const unfinished = new Set(rows.map(({ id }) => id));
    for (const [wait, id] of waits) if (!unfinished.has(id)) wait.abort();
  }
}
