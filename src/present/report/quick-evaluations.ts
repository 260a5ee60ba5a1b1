// The quick evaluations that a report adds. A page is worth having without them, so they may be dropped.
import type { Evaluation, Subject } from '../../../schemas/evaluation.js';
import type { BaselineName, Plan } from '../../../schemas/plan.js';
import { Refusal } from '../../common/messages/refusal.js';
import { secondsAllowed, type Context } from '../../engine/planning/computation/context.js';
import { evaluate } from '../../engine/planning/evaluate.js';
import type { EvaluationTask } from '../../engine/tasks/prepare.js';

/** Shares of the time limit: when evaluations settle for what they have, and when they are dropped. */
const SETTLE = 0.5;
const DROP = 0.65;

export class QuickEvaluations {
  /** `request` has the seed and the grid step to use. The time limit runs from `startedAt`. */
  constructor(
    private readonly request: Omit<EvaluationTask, 'subject'>,
    private readonly context: Context,
    private readonly startedAt: number,
  ) {}

  private secondsUntil(share: number): number {
    const limit = secondsAllowed(this.request.options, this.context);
    return share * limit - (Date.now() - this.startedAt) / 1000;
  }

  /** Evaluates a subject at fast effort. It gives undefined if the problem is too large, or the time has run out. */
  async evaluate(subject: Subject, opening?: string[]): Promise<Evaluation | undefined> {
    const timeLimitSeconds = this.secondsUntil(SETTLE);
    if (timeLimitSeconds <= 0) return undefined;
    const { seed, gridStep } = this.request.options ?? {};
    const options = { seed, gridStep, timeLimitSeconds, effort: 'fast' as const };
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), 1000 * this.secondsUntil(DROP));
    const abandon = AbortSignal.any([late.signal, this.context.abandon ?? late.signal]);
    try {
      return await evaluate(
        { ...this.request, subject, opening, options, underWay: true },
        { ...this.context, abandon },
      );
    } catch (error) {
      this.context.abandon?.throwIfAborted();
      const tooLarge = error instanceof Refusal && error.code === 'use_a_job';
      if (tooLarge || error === late.signal.reason) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Evaluates one policy. `opening` is whom it invites next, if staff have had a say in that. */
  ofPolicy(policy: string, opening?: string[]): Promise<Evaluation | undefined> {
    return this.evaluate({ strategy: [{ probability: 1, policy }] }, opening);
  }

  /** A baseline whose search was cut short is left out, as it may have missed its worst case. */
  async baselines(except?: BaselineName): Promise<Plan['baselines']> {
    const baselines: Plan['baselines'] = [];
    for (const name of ['degree', 'midpoint'] as const) {
      const result = name === except ? undefined : await this.evaluate({ baseline: name });
      if (result?.stopReason !== 'converged') continue;
      baselines.push({ name, worstCase: result.worstCase, outlook: result.outlook });
    }
    return baselines;
  }
}
