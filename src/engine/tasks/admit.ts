import type { PlanRequest } from '../../../schemas/plan.js';
import { refusal } from '../../common/messages/refusal.js';
import { Simulator } from '../cascade/simulator.js';
import { Chooser } from '../greedy/chooser.js';
import { compile, type CompiledWithNumbering } from '../model/compile.js';
import { checkLimit } from '../model/limits.js';
import { seatsLeft, type FlatModel } from '../model/model.js';
import { checkQuotas } from '../quotas/conflict.js';
import { SampledWorlds } from '../reinforced/worlds.js';

/** About how many histories' schedules a plan holds at once. */
const HISTORIES_HELD = 32_768;

/** The memory that cannot be saved by sampling less. */
export function estimatedMegabytes(
  model: FlatModel,
  isReinforced = model.reinforcement.max > 0,
): number {
  const schedules = HISTORIES_HELD * seatsLeft(model) * Int32Array.BYTES_PER_ELEMENT;
  const reinforced = isReinforced ? SampledWorlds.leastBytes(model) : 0;
  return (
    (Simulator.bytesFor(model, isReinforced) + Chooser.leastBytes(model) + reinforced + schedules) /
    2 ** 20
  );
}

/** Checks that there is memory for reinforcement, which a policy or a point can bring to a problem that has none. */
export function admitReinforcement(model: FlatModel): void {
  checkLimit('estimatedMegabytes', estimatedMegabytes(model, true), '/rounds');
}

/** Compiles a problem that is to be simulated: it must have a round left, and fit in memory. */
export function admit(request: PlanRequest): CompiledWithNumbering {
  const held = request.history?.length ?? 0;
  if (held >= request.rounds) {
    throw refusal('no_round_left', '/history', { held, rounds: request.rounds });
  }
  const compiled = compile(request);

  checkLimit('estimatedMegabytes', estimatedMegabytes(compiled.model), '/rounds');
  if (held > 0 || request.underWay) return compiled;
  const { label, aversion } = request.fairness ?? {};
  if (aversion && label && !compiled.model.fairness) {
    throw refusal('fairness_without_groups', '/fairness/label', { label });
  }
  checkQuotas(compiled);
  return compiled;
}
