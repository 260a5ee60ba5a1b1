// Runs PGlite on a folder, and makes it flush its writes. PGlite blocks, so this runs on its own
// thread.
import { closeSync, fsyncSync, openSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { PGlite, type Extension } from '@electric-sql/pglite';
import { databaseFolder, draftFolder } from './folder.js';
import type { Overlay } from './overlay.js';

/** The part of Emscripten's file system over Node's that is needed to flush. */
interface NodeFileSystem {
  tryFSOperation(operation: () => void): void;
  stream_ops: { fsync?: (stream: { nfd: number; node: { mode: number } }) => number };
}

/** Windows cannot flush a folder. */
const FLUSHES_FOLDERS = process.platform !== 'win32';
const FOLDER_MODE = 0o040000;

/** PGlite leaves fsync unimplemented. This passes it on to the operating system. */
const flushing: Extension = {
  name: 'flushing',
  setup: async (_database, options) => {
    const install = ({ NODEFS }: { NODEFS: NodeFileSystem }): void => {
      NODEFS.stream_ops.fsync = ({ nfd, node }) => {
        if (FLUSHES_FOLDERS || !(node.mode & FOLDER_MODE)) {
          NODEFS.tryFSOperation(() => fsyncSync(nfd));
        }
        return 0;
      };
    };
    return { emscriptenOpts: { ...options, preRun: [...options.preRun, install] } };
  },
};

const SETTINGS = [
  'fsync=on',
  // The default, fdatasync, never reaches the file system.
  'wal_sync_method=fsync',
  // A recycled log file would keep erased rows until it was written over.
  'wal_recycle=off',
  'shared_buffers=16MB',
  'log_line_prefix=',
];

/** Creating a database builds its whole folder in memory, more than once, so these flags keep it small. */
const CREATION = ['--set', 'shared_buffers=16MB', '--set', 'max_connections=10', '--wal-segsize=4'];

/**
 * Where PostgreSQL would crash and recover, as after a failed write, PGlite spins for ever instead.
 * `onCrash` must end the thread. An overlay leaves its folder as it is.
 */
export function startPglite(home: string | Overlay, onCrash?: () => void): Promise<PGlite> {
  return PGlite.create({
    ...(typeof home === 'string' ? { dataDir: home } : { fs: home }),
    onStderr: (line) => {
      if (/^(PANIC:|FATAL:|Aborted\()/.test(line)) onCrash?.();
      return false;
    },
    initDbStartParams: CREATION,
    extensions: { flushing },
    startParams: [
      ...PGlite.defaultStartParams.filter((flag) => flag !== '-F'),
      ...SETTINGS.flatMap((setting) => ['-c', setting]),
    ],
  });
}

function flush(path: string, isFolder: boolean): void {
  if (isFolder && !FLUSHES_FOLDERS) return;
  const descriptor = openSync(path, isFolder ? 'r' : 'r+');
  fsyncSync(descriptor);
  closeSync(descriptor);
}

/** Makes an empty database aside and then renames it, so that a crash never leaves half of one. */
export async function createPglite(dataDir: string, onCrash: () => void): Promise<void> {
  const draft = draftFolder(dataDir);
  await (await startPglite(draft, onCrash)).close();
  for (const entry of readdirSync(draft, { recursive: true, withFileTypes: true })) {
    flush(join(entry.parentPath, entry.name), entry.isDirectory());
  }
  flush(draft, true);
  renameSync(draft, databaseFolder(dataDir));
  flush(dataDir, true);
}
