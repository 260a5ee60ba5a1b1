// Keeps a second process out of DATA_DIR, where two would silently lose each other's rows.
//
// A lock file that its holder keeps fresh works on any file system, but goes stale if the holder is
// merely paused. So the holder also listens on a socket, which the kernel answers while it lives.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, openSync, realpathSync, rmSync, statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { StoreUnavailable } from '../sql/database.js';

const STALE_MS = 4000;
const LOCK = 'holder.lock';
const SOCKET = 'holder.sock';
const MAX_SOCKET_PATH = 100;

function socketPath(folder: string): string | undefined {
  if (process.platform === 'win32') {
    const name = createHash('sha256').update(realpathSync(folder)).digest('hex');
    return `\\\\.\\pipe\\dosim-${name}`;
  }
  const path = join(folder, SOCKET);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH) return path;
  // The descriptor is closed with the thread.
  if (existsSync('/proc/self/fd')) return `/proc/self/fd/${openSync(folder, 'r')}/${SOCKET}`;
  return undefined;
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    // A holder that is paused accepts no connections. Once its backlog is full, connecting gives
    // EAGAIN.
    return (error as NodeJS.ErrnoException).code === 'EAGAIN';
  } finally {
    socket.destroy();
  }
}

function inUse(): StoreUnavailable {
  return new StoreUnavailable(
    'DATA_DIR is in use by another process. Stop that one, give each its own DATA_DIR, ' +
      'or set DATABASE_URL so that they share PostgreSQL.',
  );
}

function refreshedAt(folder: string): number | undefined {
  return statSync(join(folder, LOCK), { throwIfNoEntry: false })?.mtimeMs;
}

/** Throws if a live process holds the folder. It writes nothing, and so keeps nobody out. */
export async function assertUnheld(folder: string): Promise<void> {
  const path = socketPath(folder);
  if (path && (await isListening(path))) throw inUse();
  const firstSeen = refreshedAt(folder);
  if (firstSeen === undefined) return;
  await sleep(Math.max(0, Math.min(STALE_MS, firstSeen + STALE_MS - Date.now())));
  if (refreshedAt(folder) !== firstSeen) throw inUse();
}

/** Takes the folder, waiting out the lock of a process that died. Returns how to give it up. */
export async function lockFolder(folder: string, onLost: () => void): Promise<() => Promise<void>> {
  const path = socketPath(folder);
  const lockfilePath = join(folder, LOCK);
  const [start, firstSeen] = [performance.now(), refreshedAt(folder)];
  let unlock: (() => Promise<void>) | undefined;
  while (!unlock) {
    if (path && (await isListening(path))) throw inUse();
    try {
      unlock = await lock(folder, {
        lockfilePath,
        stale: STALE_MS,
        update: 1000,
        onCompromised: onLost,
      });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
      const waited = performance.now() - start;
      // Once the clock has been set back, a dead holder's lock is dated in the future and looks fresh.
      if (waited > STALE_MS && firstSeen !== undefined && refreshedAt(folder) === firstSeen) {
        rmSync(lockfilePath, { recursive: true, force: true });
      } else if (waited > STALE_MS + 2000) throw inUse();
      await sleep(200 + 100 * Math.random());
    }
  }

  const server = createServer((socket) => socket.destroy());
  if (path) {
    // Two processes that found the same stale lock may both have taken it, but only one gets the
    // socket.
    if (await isListening(path)) throw inUse();
    rmSync(join(folder, SOCKET), { force: true });
    await once(server.listen(path), 'listening').catch((error: NodeJS.ErrnoException) => {
      // Any other error is a file system without sockets, where the lock file has to do.
      if (error.code === 'EADDRINUSE') throw inUse();
    });
  }
  const release = unlock;
  return async () => {
    await new Promise((resolve) => server.close(resolve));
    await release();
  };
}
