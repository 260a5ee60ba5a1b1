// The tasks that check a request for a plan or an evaluation, and turn its names into numbers.
import type { EvaluationRequest } from '../../../schemas/evaluation.js';
import type { PlanRequest } from '../../../schemas/plan.js';
import { refusal } from '../../common/messages/refusal.js';
import { pointerKey } from '../../common/pointer.js';
import { only, type Mixture } from '../game/game.js';
import { axesOf, fieldsOf, type Point } from '../model/axes.js';
import type { Compiled } from '../model/compile.js';
import { ParameterGrid } from '../model/grid.js';
import { checkLimit } from '../model/limits.js';
import type { FlatModel } from '../model/model.js';
import type { Numbering } from '../model/numbering.js';
import { attendanceWarnings, intervalWarnings } from '../model/warnings.js';
import { isReinforced } from '../policy/policy.js';
import { decodePolicy } from '../policy/policy-string.js';
import { SIMPLE_SUBJECTS, writtenIn, type Subject } from '../policy/subject.js';
import { unmetQuotas } from '../quotas/warnings.js';
import { admit, admitReinforcement } from './admit.js';

export interface EvaluationTask extends EvaluationRequest {
  /** Whom a strategy's policies invite next, in place of their own choice. No caller can send this. */
  opening?: string[];
}

export interface PreparedEvaluation extends Compiled {
  /** The midpoint baseline depends on the seed, so it is made later. */
  subject: Mixture<Subject> | 'midpoint';
  point?: Point;
}

/** Probabilities that a caller has rounded may miss 1 by this much. */
const ROUNDING = 0.011;

function checkGrid(model: FlatModel, request: PlanRequest): void {
  const { size } = new ParameterGrid(model, request.options?.gridStep);
  checkLimit('gridPoints', size, '/options/gridStep');
}

export function preparePlan(request: PlanRequest): Compiled {
  const { model, names, warnings } = admit(request);
  checkGrid(model, request);
  return {
    model,
    names,
    warnings: [...warnings, ...attendanceWarnings(request, model), ...intervalWarnings(model)],
  };
}

function readSchedule(
  request: EvaluationRequest,
  written: { invite: string[] }[],
  model: FlatModel,
  numbering: Numbering,
): Subject {
  const left = model.rounds - model.pastRounds;
  if (written.length !== left && written.length !== model.rounds) {
    throw refusal('schedule_length', '/subject/schedule', { entries: written.length, left });
  }
  const invitations = new Map<string, number>();
  const count = (id: string): unknown => invitations.set(id, (invitations.get(id) ?? 0) + 1);
  for (const { invited } of request.history ?? []) invited.forEach(count);

  const rounds = written.slice(-left).map(({ invite }, round) => {
    const pointer = `/subject/schedule/${round + written.length - left}/invite`;
    if (invite.length > request.invitesPerRound) {
      throw refusal('too_many_scheduled', pointer, {
        count: invite.length,
        seats: request.invitesPerRound,
      });
    }
    const invitees = numbering.findAll(invite, 'invalid_subject', pointer);
    invite.forEach((id, seat) => {
      count(id);
      const tooOften = (invitations.get(id) ?? 0) > (request.model.maxInvitesPerPerson ?? Infinity);
      if (!tooOften && numbering.people[invitees[seat]].eligible !== false) return;
      const reason = tooOften ? 'scheduled_too_often' : 'scheduled_ineligible';
      throw refusal(reason, `${pointer}/${seat}`, { id });
    });
    return invitees;
  });
  return { kind: 'schedule', rounds };
}

function readStrategy(
  strategy: { probability: number; policy: string }[],
  typeNames: string[],
  opening?: number[],
): Mixture<Subject> {
  checkLimit('strategyPolicies', strategy.length, '/subject/strategy');
  const total = strategy.reduce((sum, { probability }) => sum + probability, 0);
  if (Math.abs(total - 1) > ROUNDING) {
    throw refusal('probabilities_sum', '/subject/strategy', { total });
  }
  return strategy
    .map(({ probability, policy }, at) => ({
      item: {
        kind: 'policy' as const,
        policy: decodePolicy(policy, typeNames, `/subject/strategy/${at}/policy`),
        opening,
      },
      probability: probability / total,
    }))
    .filter(({ probability }) => probability > 0);
}

function readSubject(
  request: EvaluationTask,
  { model, names }: Compiled,
  numbering: Numbering,
): PreparedEvaluation['subject'] {
  const { schedule, strategy, baseline } = request.subject;
  if ([schedule, strategy, baseline].filter(Boolean).length !== 1) {
    throw refusal('one_subject', '/subject');
  }
  const opening = request.opening && numbering.findAll(request.opening, 'invalid_subject', '');
  if (strategy) return readStrategy(strategy, names.types, opening);
  if (baseline === 'midpoint') return baseline;
  if (baseline) return only(SIMPLE_SUBJECTS[baseline]);
  return only(readSchedule(request, schedule ?? [], model, numbering));
}

/** The point may lie outside the intervals, to ask what happens if they are wrong. */
function readPoint(
  given: NonNullable<EvaluationRequest['parameters']>,
  { model, names }: Compiled,
): Point {
  for (const name of Object.keys(given.edgeTypes ?? {})) {
    if (names.types.includes(name)) continue;
    const pointer = `/parameters/edgeTypes/${pointerKey(name)}`;
    throw refusal('parameter_unknown', pointer, { type: name });
  }
  const axes = axesOf(model);
  return fieldsOf(given, names).map(({ pointer, value }, axis) => {
    const { min, max } = axes[axis];
    if (value !== undefined || min === max) return value ?? min;
    throw refusal('parameter_missing', `/parameters${pointer}`, { min, max });
  });
}

export function prepareEvaluation(request: EvaluationTask): PreparedEvaluation {
  const { numbering, ...compiled } = admit(request);
  if (!request.parameters) checkGrid(compiled.model, request);
  const subject = readSubject(request, compiled, numbering);
  const hasReinforced =
    subject !== 'midpoint' &&
    subject.some(({ item }) => item.kind === 'policy' && isReinforced(item.policy));
  if (hasReinforced || request.parameters?.reinforcement) admitReinforcement(compiled.model);
  const written = writtenIn(subject);
  const unmet = written ? unmetQuotas(compiled, written) : [];
  return {
    ...compiled,
    subject,
    point: request.parameters && readPoint(request.parameters, compiled),
    warnings: [...compiled.warnings, ...unmet],
  };
}
