// Samples come in batches of histories. A history fixes who attends and what they observe.
import { HISTORIES_PER_BATCH, STAYED_AWAY } from './codes.js';
import { derive, generator, shuffle } from '../../common/random.js';

export const HISTORIES_PER_BLOCK = 8;
export const WORLDS_PER_HISTORY = 16;

/**
 * An entry for each history, remaining round and seat. It is the person who attended, or NONE for an
 * empty seat, or `STAYED_AWAY` less the number of an invitee who did not come.
 */
export type Schedules = Int32Array;

/** Who was invited to a seat of a schedule, or NONE. */
export function inviteeOf(seat: number): number {
  return seat <= STAYED_AWAY ? STAYED_AWAY - seat : seat;
}

/** One subject's part of figures that are laid end to end. */
export function partOf(whole: Float64Array, subject: number, subjects: number): Float64Array {
  const length = whole.length / subjects;
  return length > 0 ? whole.subarray(subject * length, (subject + 1) * length) : whole;
}

/** A batch of the stream of samples with this key, under some true attendance. */
export interface Histories {
  stream: number;
  batch: number;
  attendance: number;
}

type Size = Record<'rounds' | 'pastRounds' | 'seats' | 'drawnSeats', number>;

/**
 * Draws, for each history and seat, the number that an invitee's attendance must exceed for them to
 * come. Attendance is most of the variance, so the draws belong to seats rather than people, which
 * makes them common to all policies, and each seat's draws are stratified across the batch.
 */
export function attendanceDraws(
  { stream, batch }: Pick<Histories, 'stream' | 'batch'>,
  { rounds, pastRounds, seats, drawnSeats }: Size,
): Float64Array {
  const random = generator(derive(~stream, batch));
  const strata = new Uint8Array(HISTORIES_PER_BATCH).map((_, i) => i);
  const length = (rounds - pastRounds) * seats;
  const draws = new Float64Array(HISTORIES_PER_BATCH * length);
  for (let first = 0; first < length; first += seats) {
    for (let seat = 0; seat < drawnSeats; seat++) {
      shuffle(strata, random);
      for (let history = 0; history < HISTORIES_PER_BATCH; history++) {
        const draw = (strata[history] + random()) / HISTORIES_PER_BATCH;
        if (seat < seats) draws[history * length + first + seat] = draw;
      }
    }
  }
  return draws;
}

const KEPT_BYTES = 2 ** 20;

/** Remembers the draws of some batches, since every subject meets them again at every attendance. */
export class KeptDraws {
  private readonly kept = new Map<string, Float64Array>();

  constructor(private readonly size: Size) {}

  of(histories: Histories): Float64Array {
    const key = `${histories.stream} ${histories.batch}`;
    const draws = this.kept.get(key) ?? attendanceDraws(histories, this.size);
    if (this.kept.size * draws.byteLength > KEPT_BYTES) this.kept.clear();
    this.kept.set(key, draws);
    return draws;
  }
}
