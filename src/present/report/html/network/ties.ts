// Sorts ties into the few kinds that a reader can tell apart, the strongest first.
import { ABSENT, NONE } from '../../../../engine/model/codes.js';
import type { FlatModel } from '../../../../engine/model/model.js';
import type { Compiled } from '../../../../engine/model/compile.js';
import { chance } from '../parts/words.js';

const MAX_KINDS = 3;

export function isAbsent(model: FlatModel, arc: number): boolean {
  return model.arcObservation[arc] === ABSENT || model.arcExistence[arc] === 0;
}

export class TieKinds {
  /** The name of each kind is an adjective, as in "3 strong ties". */
  readonly names: string[];
  /** A sentence that tells the reader how the kinds differ. The caller's own types need none. */
  readonly rule?: string;
  readonly of: (arc: number) => number;

  constructor({ model, names }: Compiled) {
    const middles = model.types.map(({ min, max }) => (min + max) / 2);
    const types = [...new Set(model.arcType)].sort((a, b) => middles[b] - middles[a] || a - b);
    if (types.length <= MAX_KINDS && !types.includes(NONE)) {
      this.names = types.map((type) => names.types[type]);
      this.of = (arc) => types.indexOf(model.arcType[arc]);
      return;
    }
    const strengths = model.arcProbability.map((own, arc) => middles[model.arcType[arc]] ?? own);
    const sorted = strengths.toSorted();
    // Ties are divided at the median strength, or at the next one up if no tie is weaker than the
    // median.
    const cut = sorted.subarray(sorted.length >> 1).find((strength) => strength > sorted[0]);
    this.names = cut === undefined ? ['known'] : ['stronger', 'weaker'];
    this.of = (arc) => (cut === undefined || strengths[arc] >= cut ? 0 : 1);
    if (cut !== undefined) {
      this.rule = `A stronger tie passes the message on about ${chance(cut)} of the time or more.`;
    }
  }
}
