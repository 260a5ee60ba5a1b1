// Everything that a page says, as plain data that can cross to the worker that draws it.
import type { Comparison } from '../../../../../schemas/comparison.js';
import type { Outcome } from '../../../../../schemas/outcome.js';
import type { Plan, PlanRequest } from '../../../../../schemas/plan.js';
import type { Listed } from '../../../list.js';

export interface RatioMap {
  byParameters: Outcome[];
  worstCase: Outcome;
  gridStep?: number;
}

export interface Content extends Listed {
  title: string;
  /** The stored resource that the page is about. */
  source?: string;
  /** What is judged, as it is called in a sentence. */
  subject: 'list' | 'plan' | 'policy' | 'schedule' | 'strategy' | 'baseline';

  /**
   * The policy that the list is from, which of its plan's that is if we know, and whether it was
   * planned for the problem as it stands.
   */
  policy?: { text: string; follow?: 'sampled' | 'bestPure'; isCurrent: boolean };

  /** A sentence on where `next` came from, or on why there is none. */
  aboutNext?: string;

  /** A sentence on what the verdict covers, if that is not simply the rounds to come. */
  aboutVerdict?: string;

  /** Of the plan that the list is from: which policy is followed, of how many, and the mixture's worst case. */
  lottery?: {
    follow: 'sampled' | 'bestPure';
    policies: number;
    mixture: Outcome;
  };
  map?: RatioMap;

  areBaselinesQuick?: boolean;
  iterations?: Plan['convergence']['iterations'];
}

export interface ComparisonContent {
  problem: PlanRequest;
  comparison: Comparison;
  source?: string;
}
