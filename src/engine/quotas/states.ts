// Remembers the needs that histories have come to, and which classes each allows. Most histories pass
// through states that others have, so a verdict is seldom worked out twice.
import { leavesRoom } from './sketch.js';
import { leastCost } from './floor.js';
import { admits, areSame, hashOf, needsAfter, type Needs, type QuotaRules } from './needs.js';
import type { Patience } from './patience.js';
import { bestCompletion, type BestCompletion } from './solver.js';
import { fitsBySwap } from './swap.js';

/** The numbers that the states may hold between them, before all are forgotten. */
const MOST_REMEMBERED = 2e6;

export interface QuotaState {
  needs: Needs;
  solution?: BestCompletion;
  /** Whether each class may take the next seat, as far as that has been worked out. */
  verdicts?: (boolean | undefined)[];
  next: (QuotaState | undefined)[];
  /** The next state that has the same hash. */
  clash?: QuotaState;
}

export class QuotaStates {
  private readonly byHash = new Map<number, QuotaState>();

  constructor(
    private readonly rules: QuotaRules,
    readonly patience: Patience,
  ) {}

  at(needs: Needs): QuotaState {
    const hash = hashOf(needs);
    for (let state = this.byHash.get(hash); state; state = state.clash) {
      if (areSame(state.needs, needs)) return state;
    }
    this.patience.spend(40 * needs.left.length * this.rules.labels.length);
    const size = 50 + 5 * (needs.left.length + needs.round.least.length);
    if (this.byHash.size * size > MOST_REMEMBERED) this.byHash.clear();
    const state = {
      needs,
      solution: undefined,
      verdicts: undefined,
      next: needs.left.map(() => undefined),
      clash: this.byHash.get(hash),
    };
    this.byHash.set(hash, state);
    return state;
  }

  after(state: QuotaState, kind: number): QuotaState {
    return (state.next[kind] ??= this.at(needsAfter(this.rules, state.needs, kind)));
  }

  solutionOf(state: QuotaState): BestCompletion {
    return (state.solution ??= bestCompletion(this.rules, state.needs, this.patience));
  }

  /** Whether the least shortfall stays attainable with someone of a class in the next seat. */
  allows(state: QuotaState, kind: number): boolean {
    if (!state.verdicts && this.patience.isOver()) {
      return admits(this.rules, state.needs, kind) && leavesRoom(this.rules, state.needs, kind);
    }
    state.verdicts ??= fitsBySwap(this.rules, state.needs, this.solutionOf(state));
    return (state.verdicts[kind] ??= this.decide(state, kind));
  }

  private decide(state: QuotaState, kind: number): boolean {
    const { rules } = this;
    if (!admits(rules, state.needs, kind)) return false;
    const solution = this.solutionOf(state);
    const after = this.after(state, kind);
    if (leastCost(rules, after.needs) > solution.cost || this.patience.isOver()) return false;
    return this.solutionOf(after).cost <= solution.cost;
  }
}
