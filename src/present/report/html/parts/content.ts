// Everything that a page says, as plain data that can cross to the worker that draws it.
import type { Warning } from '../../../../../schemas/common.js';
import type { Comparison } from '../../../../../schemas/comparison.js';
import type { Pick as Invitee } from '../../../../../schemas/invitation.js';
import type { Outcome } from '../../../../../schemas/outcome.js';
import type { Plan, PlanRequest } from '../../../../../schemas/plan.js';
import type { Verdict } from '../../../verdict.js';

export interface RatioMap {
  byParameters: Outcome[];
  worstCase: Outcome;
  gridStep?: number;
}

export interface Content {
  problem: PlanRequest;
  title: string;
  /** The stored resource that the page is about. */
  source?: string;
  /** What is judged, as it is called in a sentence. */
  subject: 'list' | 'plan' | 'policy' | 'schedule' | 'strategy' | 'baseline';
  /** Whom to invite next. Only a policy's choice comes with picks. */
  next?: { invite: string[]; picks?: Invitee[] };
  /** A sentence on where `next` came from, or on why there is none. */
  aboutNext?: string;
  include?: string[];
  unavailable?: string[];
  verdict?: Verdict;
  /** A sentence on what the verdict covers, if that is not simply the rounds to come. */
  aboutVerdict?: string;
  /** The verdict is a plan's, and the campaign has moved on from it. */
  isStale?: boolean;
  isOver?: boolean;
  /** Of the plan that the list is from: which policy is followed, of how many, and the worst cases beside it. */
  lottery?: {
    follow: 'sampled' | 'bestPure';
    policies: number;
    mixture: Outcome;
    bestPure: Outcome;
  };
  map?: RatioMap;
  baselines: Plan['baselines'];
  areBaselinesQuick?: boolean;
  iterations?: Plan['convergence']['iterations'];
  warnings: Warning[];
}

export interface ComparisonContent {
  problem: PlanRequest;
  comparison: Comparison;
  source?: string;
}
