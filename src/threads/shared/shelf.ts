// A cache in memory that all the workers share, so that none need build what another has built. It is
// a ring, in which new items push out the oldest. A miss is always safe, so a lock that cannot be
// taken counts as a miss.
import { createHash } from 'node:crypto';

/** Pages are committed only as they are written. */
const CAPACITY = 192 * 2 ** 20;
const ITEMS_PER_TURN = 14;
const PLACES = 256;
const KEY_WORDS = 4;
/** The places of the shelf's own fields, and of those of each entry in its directory, in 32-bit words. */
const HEAD = { lock: 0, nextByte: 1, nextPlace: 2, largest: 3, words: 4 };
const PLACE = { start: KEY_WORDS, end: KEY_WORDS + 1, words: KEY_WORDS + 2 };
const DIRECTORY_WORDS = HEAD.words + PLACES * PLACE.words;
const LOCK = { free: 0, held: 1, broken: 2 };
/** A lock that is held for this long belongs to a thread that was ended. */
const PATIENCE_MILLISECONDS = 2000;

export function newShelf(): SharedArrayBuffer {
  return new SharedArrayBuffer(4 * DIRECTORY_WORDS + CAPACITY);
}

function keyOf(name: string): Int32Array {
  return new Int32Array(
    Uint8Array.from(createHash('sha256').update(name).digest()).buffer,
    0,
    KEY_WORDS,
  );
}

export class Shelf {
  private readonly directory: Int32Array;
  private readonly items: Uint8Array;

  constructor(memory: SharedArrayBuffer) {
    this.directory = new Int32Array(memory, 0, DIRECTORY_WORDS);
    this.items = new Uint8Array(memory, 4 * DIRECTORY_WORDS);
  }

  /** Lends an item to `read`, if it is there. */
  take(name: string, read: (item: Uint8Array) => void): boolean {
    const key = keyOf(name);
    return this.withLock(() => {
      for (let at = HEAD.words; at < DIRECTORY_WORDS; at += PLACE.words) {
        const end = this.directory[at + PLACE.end];
        if (end === 0 || !key.every((word, i) => word === this.directory[at + i])) continue;
        read(this.items.subarray(this.directory[at + PLACE.start], end));
        return true;
      }
      return false;
    });
  }

  /**
   * Stores some pieces end to end, unless they would take most of the shelf. The ring turns after
   * `perTurn` items like the largest of its turn, so that a problem touches no more of it than it needs.
   */
  put(name: string, pieces: Uint8Array[], perTurn = ITEMS_PER_TURN): void {
    const { directory, items } = this;
    // Copies to and from shared memory are far slower unless they are aligned.
    const size = 64 * Math.ceil(pieces.reduce((sum, { length }) => sum + length, 0) / 64);
    if (size > items.length / 2) return;
    const key = keyOf(name);
    this.withLock(() => {
      const largest = Math.max(size, directory[HEAD.largest]);
      const fits = directory[HEAD.nextByte] + size <= Math.min(items.length, perTurn * largest);
      directory[HEAD.largest] = fits ? largest : size;
      const start = fits ? directory[HEAD.nextByte] : 0;
      const end = (directory[HEAD.nextByte] = start + size);
      for (let at = HEAD.words; at < DIRECTORY_WORDS; at += PLACE.words) {
        const overlaps = directory[at + PLACE.start] < end && directory[at + PLACE.end] > start;
        if (overlaps) directory[at + PLACE.end] = 0;
      }
      let next = start;
      for (const piece of pieces) {
        items.set(piece, next);
        next += piece.length;
      }
      const place = (directory[HEAD.nextPlace] = (directory[HEAD.nextPlace] + 1) % PLACES);
      directory.set([...key, start, end], HEAD.words + place * PLACE.words);
      return true;
    });
  }

  private withLock(work: () => boolean): boolean {
    const { directory } = this;
    for (;;) {
      const found = Atomics.compareExchange(directory, HEAD.lock, LOCK.free, LOCK.held);
      if (found === LOCK.free) break;
      if (found === LOCK.broken) return false;
      if (Atomics.wait(directory, HEAD.lock, LOCK.held, PATIENCE_MILLISECONDS) === 'timed-out') {
        Atomics.compareExchange(directory, HEAD.lock, LOCK.held, LOCK.broken);
      }
    }
    try {
      return work();
    } finally {
      Atomics.store(directory, HEAD.lock, LOCK.free);
      Atomics.notify(directory, HEAD.lock);
    }
  }
}
