// Loads the WebAssembly kernel, and lays out its memory.
import { readFileSync } from 'node:fs';
import { shouldStop, Stopped, type Stop } from '../../../threads/shared/stop.js';
import { bytesOfRoom, type AnyLayout, type Room } from './layout.js';

/** What assembly/index.ts exports. */
interface Functions {
  resetFrontier(): void;
  beginBlock(stream: number, block: number): void;
  runCascades(): void;
  simulate(withGroups: boolean): void;

  drawSampled(): void;
  forgetKept(): void;
  seedAttendee(person: number, round: number): void;
  seedInvitee(person: number, ownChance: number): void;
  seedQueued(person: number, ownChance: number, invitations: number): void;
  seedNext(person: number, delay: number): void;
  ripple(isKept: boolean): void;
  countTheShort(): void;

  fillDeck(prior: number, steps: number): void;
  describeLinks(): void;
  prepareSkips(): void;
  countEntries(block: number): number;
  explore(most: number): number;
  placeLists(): number;
  countDenseLists(): number;
  sortEntries(): void;
  coverPast(heldRounds: number): void;
  rankPeople(round: number): void;

  resetInvitesLeft(): void;
  rewind(): void;
  beginRound(round: number): void;
  beginAlone(round: number): void;
  takeBest(): number;
  peekBest(onlyWanted: boolean): number;
  addPick(person: number): void;
  spreadGain(person: number, round: number): number;
  stripeGain(stripe: number): number;
  meritOf(person: number): number;
  worthGain(person: number): number;
  fillSeats(rule: number, round: number, given: number): void;
  chooseNext(round: number): void;
  nextInvitee(seat: number): number;
  forgetChoices(): void;
  playSimply(rule: number, stream: number, history: number, attendance: number): void;
  playGreedily(
    stream: number,
    history: number,
    attendance: number,
    observes: boolean,
    shortlisted: boolean,
  ): void;
  holdForGood(round: number, stream: number, history: number, attendance: number): void;
}

/** What assembly/keeper.ts imports. Only a kernel that chooses under quotas calls it. */
export interface QuotaCalls {
  beginQuotas(round: number, inHope: number): void;
  isBorneOut(): boolean;
  verdict(kind: number): number;
  takeSeat(kind: number): void;
  haste(): number;
}

function noQuotas(): never {
  throw new Error('This kernel was given nobody to keep its quotas.');
}

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** The little of the WebAssembly API that is used; Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Functions };
};

/** Where a layout was put, and what its variables were set to. */
export interface Segment {
  start: number;
  end: number;
  variables: Record<string, number>;
}

/** A layout's arrays. Take a view afresh for each use, as a later layout may move the memory. */
export type Laid<Fields> = { segment: Segment } & {
  readonly [
    Name in keyof Fields as Fields[Name] extends Room ? Name : never
  ]: Fields[Name] extends Room<infer View> ? View : never;
};

const PAGE = 65536;
/** A packed item starts with its segments as JSON, padded to this length. */
const CONTENTS_BYTES = 2048;
const SPACE = 32;
let compiled: object | undefined;

/** Each new memory brings a full garbage collection nearer, so a few small ones are wiped and used again. */
const SPARE = { count: 2, bytes: 8 * 2 ** 20 };
const spareMemories: Memory[] = [];

export class Kernel {
  readonly call: Functions;
  /** The first free address. Setting it back frees everything laid out since. */
  top = PAGE;
  /** If this stop is set and comes due, the call in progress throws `Stopped`. */
  stop?: Stop;
  private readonly memory = spareMemories.pop() ?? new WebAssembly.Memory({ initial: 1 });

  constructor(
    keeper: QuotaCalls = {
      beginQuotas: noQuotas,
      isBorneOut: noQuotas,
      verdict: noQuotas,
      takeSeat: noQuotas,
      haste: noQuotas,
    },
  ) {
    compiled ??= new WebAssembly.Module(readFileSync(new URL('./kernel.wasm', import.meta.url)));
    const stop = { checkStop: (): void => this.checkStop() };
    const env = { memory: this.memory };
    this.call = new WebAssembly.Instance(compiled, { env, stop, keeper }).exports;
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Leaves this kernel's memory to a later one. Neither it nor any of its arrays may be used again. */
  retire(): void {
    if (spareMemories.length >= SPARE.count || this.bytes > SPARE.bytes) return;
    new Uint8Array(this.memory.buffer).fill(0);
    spareMemories.push(this.memory);
  }

  checkStop(): void {
    if (!this.stop || !shouldStop(this.stop)) return;
    this.call.resetFrontier();
    throw new Stopped();
  }

  /** Says whether the time limit has passed, or gives undefined if there is none. */
  isLate(): boolean | undefined {
    this.checkStop();
    return this.stop && Date.now() > this.stop.limit;
  }

  /** Allocates and fills a layout's arrays, and sets all its variables. */
  lay<Fields extends AnyLayout>(layout: Fields): Laid<Fields> {
    const segment: Segment = { start: this.top, end: this.top, variables: {} };
    const rooms: [string, Room][] = [];
    for (const [name, field] of Object.entries(layout)) {
      segment.variables[name] = typeof field === 'object' ? segment.end : Number(field);
      if (typeof field !== 'object') continue;
      segment.end += bytesOfRoom(field);
      rooms.push([name, field]);
    }
    this.claim(segment);
    const laid = { segment };
    for (const [name, { View, length, fill }] of rooms) {
      const get = (): InstanceType<typeof View> =>
        new View(this.memory.buffer, segment.variables[name], length);
      fill?.(get());
      Object.defineProperty(laid, name, { get });
    }
    return laid as Laid<Fields>;
  }

  /** Sets variables that have no array of their own. */
  set(variables: Record<string, number>): void {
    this.claim({ start: this.top, end: this.top, variables });
  }

  /**
   * Gives some segments as the pieces of one item, for `unpack`. The pieces last until the next
   * layout.
   */
  pack(segments: Segment[]): Uint8Array[] {
    const contents = new Uint8Array(CONTENTS_BYTES).fill(SPACE);
    new TextEncoder().encodeInto(JSON.stringify(segments), contents);
    return [contents, ...segments.map((segment) => this.bytesIn(segment))];
  }

  /** Takes up what a kernel with the same earlier layouts has packed. */
  unpack(item: Uint8Array): Segment[] {
    const segments = JSON.parse(
      Buffer.from(item.subarray(0, CONTENTS_BYTES)).toString(),
    ) as Segment[];
    let at = CONTENTS_BYTES;
    for (const segment of segments) {
      this.claim(segment);
      this.bytesIn(segment).set(item.subarray(at, (at += segment.end - segment.start)));
    }
    return segments;
  }

  private claim({ end, variables }: Segment): void {
    this.top = end;
    const missing = end - this.bytes;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE) + 16);
    const globals = this.call as unknown as Record<string, { value: number }>;
    for (const name in variables) globals[name].value = variables[name];
  }

  private bytesIn({ start, end }: Segment): Uint8Array {
    return new Uint8Array(this.memory.buffer, start, end - start);
  }
}
