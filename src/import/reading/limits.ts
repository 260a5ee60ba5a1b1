// Each limit on a file is checked before the work that it bounds.
//
// One of them is the worker's heap. Node ends a worker that fills its heap bit by bit, but aborts the
// whole process if one large string or array does it. So an import adds up what it is about to hold.
import { IMPORT_LIMITS } from '../../../schemas/import-limits.js';
import { workerHeapBytes } from '../../threads/shared/heap.js';
import { refuse } from './advice.js';

type Limit = keyof typeof IMPORT_LIMITS;

/**
 * The bytes of heap that one of each takes at the worst, from being read to being in the answer.
 * `test/system/heap.system.js` holds these to files of many shapes.
 */
const HEAP_BYTES = {
  'bytes of text': 8,
  'filled rows': 200,
  'lists or objects': 64,
  escapes: 40,
  'matches of a pattern': 150,
  'bytes when unpacked': 5,
  'styles and sheets': 300,
  'tags or values': 80,
  cells: 12,
  ties: 250,
  people: 250,
  'characters of ids in its ties': 4,
};
type Held = keyof typeof HEAP_BYTES;
type Replacer = (match: string, group?: string) => string;

const HEAP = workerHeapBytes();

/** Of the import in progress: a thread reads one at a time, without a pause. */
let room = HEAP;
let counted = new Map<Limit, number>();

export function beginImport(): void {
  room = HEAP;
  counted = new Map();
}

/** Counts more things against the heap. */
export function makeRoom(what: Held, amount = 1): void {
  room -= HEAP_BYTES[what] * amount;
  if (room < 0) throw refuse('file_over_heap');
}

/** `amount` is the total so far. */
export function checkFileLimit(what: Limit, amount: number): void {
  if (amount > IMPORT_LIMITS[what] || Number.isNaN(amount))
    throw refuse('file_over_limit', { limit: IMPORT_LIMITS[what], what });
  const more = amount - (counted.get(what) ?? 0);
  if (more <= 0) return;
  counted.set(what, amount);
  if (what in HEAP_BYTES) makeRoom(what as Held, more);
}

/** Adds to a total that all the files of an import share. */
export function spend(what: Limit, amount = 1): void {
  checkFileLimit(what, (counted.get(what) ?? 0) + amount);
}

/** Runs a step that keeps nothing of what it makes. */
export function withRoomRestored<Result>(step: () => Result): Result {
  const before = { room, counted: new Map(counted) };
  try {
    return step();
  } finally {
    ({ room, counted } = before);
  }
}

/** Replaces a global pattern. V8 lists all the matches before it replaces the first. */
export function replaceAll(text: string, pattern: RegExp, replacement: Replacer): string {
  while (pattern.test(text)) makeRoom('matches of a pattern');
  return text.replace(pattern, replacement);
}

export function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}
