// Lets PGlite open a folder that it must not change, as on a disk that is full or read-only.
//
// PostgreSQL writes even to read, and more after a crash, when it replays its log. So it is given a
// file system in memory, whose files read from the folder and keep only the blocks written to them.
import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import type { BigIntStats } from 'node:fs';
import { join } from 'node:path';
import { MemoryFS, type PGlite } from '@electric-sql/pglite';

/** Where PGlite looks for the database in its own file system. */
const PGDATA = '/pglite/data';
const BLOCK = 8192;

type Transfer = (
  stream: unknown,
  memory: Int8Array | Uint8Array,
  offset: number,
  length: number,
  position: number,
) => number;

/** The part of a file in Emscripten's memory file system that is replaced. */
interface MemoryFile {
  usedBytes: number;
  node_ops: { setattr(file: MemoryFile, changes: { size?: number }): void };
  stream_ops: { read: Transfer; write: Transfer };
}

/** A file as it was listed. */
interface Original {
  /** Its path within the folder. */
  name: string;
  path: string;
  stats: BigIntStats;
}

/** Fills `into` from a file, and says whether that could be read and is still as it was listed. */
function readOriginal({ path, stats }: Original, into: Uint8Array, position: number): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const length = readSync(descriptor, into, 0, into.length, position);
    const { ino, size, mtimeNs } = fstatSync(descriptor, { bigint: true });
    const isSame = ino === stats.ino && size === stats.size && mtimeNs === stats.mtimeNs;
    return isSame && length === into.length;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function copyOnWrite(file: MemoryFile, read: (into: Uint8Array, position: number) => void): void {
  const written = new Map<number, Uint8Array>();
  /** How much of the original has not been cut off. */
  let kept = file.usedBytes;

  function blockAt(start: number): Uint8Array {
    const own = written.get(start);
    if (own) return own;
    const block = new Uint8Array(BLOCK);
    if (start < kept) read(block.subarray(0, kept - start), start);
    return block;
  }

  /** Visits each block's share of a range, with how far into the range it begins. */
  function eachPart(
    position: number,
    length: number,
    isWrite: boolean,
    visit: (part: Uint8Array, done: number) => void,
  ): number {
    for (let done = 0; done < length;) {
      const within = (position + done) % BLOCK;
      const start = position + done - within;
      const block = blockAt(start);
      if (isWrite) written.set(start, block);
      const part = block.subarray(within, within + length - done);
      visit(part, done);
      done += part.length;
    }
    return length;
  }

  file.stream_ops = {
    ...file.stream_ops,
    read(_stream, memory, offset, length, position) {
      const left = Math.max(0, Math.min(length, file.usedBytes - position));
      return eachPart(position, left, false, (part, done) => memory.set(part, offset + done));
    },
    write(_stream, memory, offset, length, position) {
      file.usedBytes = Math.max(file.usedBytes, position + length);
      return eachPart(position, length, true, (part, done) =>
        part.set(memory.subarray(offset + done, offset + done + part.length)),
      );
    },
  };
  file.node_ops = {
    ...file.node_ops,
    setattr(_file, { size }) {
      if (size === undefined) return;
      for (const [start, block] of written) block.fill(0, Math.max(0, size - start));
      kept = Math.min(kept, size);
      file.usedBytes = size;
    },
  };
}

function list(folder: string): Original[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => {
    const path = join(folder, name);
    return { name: name.replaceAll('\\', '/'), path, stats: statSync(path, { bigint: true }) };
  });
}

/**
 * Shows a folder as it stands when this is made. Every read checks that its file is still the same,
 * so a process that starts to write there can stop a reader, but never mislead it. `onFault` must
 * end the thread.
 */
export class Overlay extends MemoryFS {
  private readonly entries: Original[];

  constructor(
    folder: string,
    private readonly onFault: () => void,
  ) {
    super();
    this.entries = list(folder);
  }

  override async initialSyncFs(): Promise<void> {
    const { FS } = (this.pg as PGlite).Module;
    FS.mkdirTree(PGDATA, 0o700);
    for (const entry of this.entries) {
      const path = `${PGDATA}/${entry.name}`;
      if (entry.stats.isDirectory()) {
        FS.mkdir(path, 0o700);
        continue;
      }
      FS.writeFile(path, '');
      const file = FS.lookupPath(path, {}).node as unknown as MemoryFile;
      file.usedBytes = Number(entry.stats.size);
      copyOnWrite(file, (into, position) => {
        if (!readOriginal(entry, into, position)) this.onFault();
      });
    }
  }
}
