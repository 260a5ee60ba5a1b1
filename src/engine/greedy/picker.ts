import type { Policy } from '../policy/policy.js';
import type { Chooser } from './chooser.js';

/** What filling a round and explaining it ask of a chooser. `Chooser` says what each member means. */
export interface Picker extends Pick<
  Chooser,
  | 'model'
  | 'kernel'
  | 'keeper'
  | 'fillSeats'
  | 'beginRound'
  | 'beginAlone'
  | 'takeBest'
  | 'peekBest'
  | 'countOn'
  | 'addPick'
  | 'gain'
  | 'gainByStripe'
  | 'merit'
> {
  follow(policy: Policy): unknown;
  /** Saves the work of looking at people who will be turned down. They may still be offered. */
  passOver?(people: number[]): void;
}
