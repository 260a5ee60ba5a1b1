// Checks that a plan or a comparison belongs to a problem, and decides how fine a heat map there is time for.
import type { Outcome } from '../../../../schemas/outcome.js';
import type { Plan, PlanRequest } from '../../../../schemas/plan.js';
import { refusal, Refusal, retold } from '../../../common/messages/refusal.js';
import { pointerKey } from '../../../common/pointer.js';
import { axesOf, fieldsOf } from '../../../engine/model/axes.js';
import { modelBasis, planBasis } from '../../../engine/model/basis.js';
import { compile, type CompiledWithNumbering } from '../../../engine/model/compile.js';
import { DEFAULT_GRID_STEP, ParameterGrid } from '../../../engine/model/grid.js';
import { LIMITS } from '../../../engine/model/limits.js';
import { workPerHistory, type FlatModel } from '../../../engine/model/model.js';
import { decodePolicy } from '../../../engine/policy/policy-string.js';
import { MAX_CELLS } from './charts/cells.js';
import type { ComparisonContent } from './parts/content.js';

export type Checkable = PlanRequest & { plan?: Plan; follow?: 'sampled' | 'bestPure' };

/** A map has no more points than are always searched in full, and fewer on a large network. */
const MAP = { points: 300, work: 5e6, steps: [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5] };
/** Far above any ratio or spread that the engine can give, and still short enough to print. */
const MOST = { ratio: 1e3, spread: 1e12 };

/** Fields that hold a caller's own numbers, or a count of points. */
const UNBOUNDED = ['min', 'max', 'model', 'search'];

const misfit: typeof refusal = (reason, pointer, ...values) =>
  retold(
    refusal(reason, pointer, ...values),
    (one) => ({ ...one, pointer: `/plan${pointer}` }),
    'invalid_plan',
  );

function checkFigure(value: number, most: number, pointer: string): void {
  if (value >= 0 && value <= most) return;
  throw misfit('impossible_figure', pointer, { value });
}

/** Any number at any depth must be short enough to print. */
function checkNumbers(value: unknown, pointer: string): void {
  if (typeof value === 'number') checkFigure(Math.abs(value), MOST.spread, pointer);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    if (!UNBOUNDED.includes(key)) checkNumbers(part, `${pointer}/${pointerKey(key)}`);
  }
}

function checkOutcome(
  outcome: Outcome,
  { model, names }: CompiledWithNumbering,
  pointer: string,
): void {
  const types = Object.keys(outcome.parameters.edgeTypes).sort();
  if (JSON.stringify(types) !== JSON.stringify(names.types)) {
    throw misfit('plan_other_types', `${pointer}/parameters/edgeTypes`);
  }
  const axes = axesOf(model);
  fieldsOf(outcome.parameters, names).forEach(({ pointer: field, value = 0 }, axis) => {
    const { min, max } = axes[axis];
    if (value > min - 1e-9 && value < max + 1e-9) return;
    throw misfit('plan_other_intervals', `${pointer}/parameters${field}`, {
      value,
      min,
      max,
    });
  });
  for (const field of ['ratio', 'standardError'] as const) {
    checkFigure(outcome[field], MOST.ratio, `${pointer}/${field}`);
  }
  for (const field of ['spread', 'referenceSpread'] as const) {
    checkFigure(outcome[field].mean, MOST.spread, `${pointer}/${field}/mean`);
  }
}

function checkPolicy(policy: string, { names }: CompiledWithNumbering, pointer: string): void {
  try {
    decodePolicy(policy, names.types, `/plan${pointer}`);
  } catch (error) {
    throw error instanceof Refusal ? retold(error, (one) => one, 'invalid_plan') : error;
  }
}

function checkStrategy({ strategy, sampled }: Plan, compiled: CompiledWithNumbering): void {
  if (strategy.length > LIMITS.strategyPolicies) {
    throw misfit('plan_too_many_policies', '/strategy', { most: LIMITS.strategyPolicies });
  }
  strategy.forEach(({ probability, policy, worstCase }, at) => {
    checkFigure(probability, 1, `/strategy/${at}/probability`);
    checkPolicy(policy, compiled, `/strategy/${at}/policy`);
    checkOutcome(worstCase, compiled, `/strategy/${at}/worstCase`);
  });
  const total = strategy.reduce((sum, { probability }) => sum + probability, 0);
  if (Math.abs(total - 1) > 0.01) {
    throw misfit('probabilities_sum', '/strategy', { total });
  }
  if (strategy[sampled.index]?.policy !== sampled.policy) {
    throw misfit('plan_wrong_draw', '/sampled', { index: sampled.index });
  }
}

function checkBestPure(
  { policy, invite, worstCase }: Plan['bestPure'],
  compiled: CompiledWithNumbering,
): void {
  checkPolicy(policy, compiled, '/bestPure/policy');
  compiled.numbering.findAll(invite, 'invalid_plan', '/plan/bestPure/invite');
  checkOutcome(worstCase, compiled, '/bestPure/worstCase');
}

function checkFit(plan: Plan, compiled: CompiledWithNumbering): void {
  checkFigure(plan.seed, Number.MAX_SAFE_INTEGER, '/seed');
  checkStrategy(plan, compiled);
  compiled.numbering.findAll(plan.sampled.invite, 'invalid_plan', '/plan/sampled/invite');
  if (plan.sampled.invite.length > compiled.model.seats) {
    throw misfit('plan_too_many_invited', '/sampled/invite', { count: plan.sampled.invite.length });
  }
  checkOutcome(plan.worstCase, compiled, '/worstCase');
  if (plan.sampled.worstCase) checkOutcome(plan.sampled.worstCase, compiled, '/sampled/worstCase');
  plan.baselines.forEach(({ name, worstCase, outlook, advantage }, at) => {
    checkNumbers({ outlook, advantage }, `/baselines/${at}`);
    if (plan.baselines.findIndex((other) => other.name === name) < at) {
      throw misfit('plan_baseline_repeated', `/baselines/${at}/name`, { name });
    }
    checkOutcome(worstCase, compiled, `/baselines/${at}/worstCase`);
  });
  const groups = compiled.names.groups;
  plan.groups.forEach(({ label = 'group', group, share }, at) => {
    if (!groups.some((one) => one.label === label && one.value === group)) {
      throw misfit('plan_unknown_group', `/groups/${at}/group`, { group });
    }
    checkFigure(share.mean, 1 + 1e-6, `/groups/${at}/share/mean`);
    checkFigure(share.standardError, 1, `/groups/${at}/share/standardError`);
  });
  plan.convergence.iterations.forEach((iteration, at) => {
    for (const [field, value] of Object.entries(iteration)) {
      checkFigure(value, MOST.ratio, `/convergence/iterations/${at}/${field}`);
    }
  });
}

function mapStep(model: FlatModel, planned = DEFAULT_GRID_STEP): number {
  const most = Math.min(MAP.points, MAP.work / workPerHistory(model));
  const fits = (step: number): boolean => {
    const { size, axes } = new ParameterGrid(model, step);
    return size <= most && axes.every((values) => values.length <= MAX_CELLS);
  };
  return [planned, ...MAP.steps.filter((step) => step > planned)].find(fits) ?? 1;
}

/** Returns the grid step for whatever the report has to evaluate. */
export function checkReport({ plan, follow = 'sampled', ...problem }: Checkable): number {
  const held = problem.history?.length ?? 0;
  if (held > problem.rounds) {
    throw refusal('too_few_rounds', '/history', { held, rounds: problem.rounds });
  }
  const compiled = compile(problem);
  if (plan) checkFit(plan, compiled);
  if (plan && follow === 'bestPure') checkBestPure(plan.bestPure, compiled);
  checkNumbers(plan?.[follow], `/${follow}`);
  return mapStep(compiled.model, problem.options?.gridStep);
}

/** Returns the problem as it is under each different model of the scenarios. */
export function checkComparisonFit({
  problem,
  comparison,
}: ComparisonContent): { basis: string; compiled: CompiledWithNumbering }[] {
  const { scenarios } = comparison;
  const own = compile(problem);
  if (scenarios.length < 2 || scenarios.length > LIMITS.scenarios) {
    throw refusal('comparison_size', '/comparison/scenarios', { most: LIMITS.scenarios });
  }
  if (comparison.basis !== undefined && comparison.basis !== planBasis(problem)) {
    throw refusal('comparison_other_problem', '/comparison/basis');
  }
  const models = new Map<string, CompiledWithNumbering>();
  scenarios.forEach((scenario, at) => {
    try {
      checkNumbers(scenario, '');
      own.numbering.findAll(scenario.invite, 'invalid_comparison', '/invite');
      const { model = problem.model, rounds } = scenario;
      const basis = modelBasis({ model });
      if (!models.has(basis))
        models.set(basis, model === problem.model ? own : compile({ ...problem, model, rounds }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const [{ pointer }] = error.errors;
      const place = /^\/(plan|invite)/.test(pointer) ? pointer.replace(/^\/plan/, '') : '/model';
      throw retold(
        error,
        (one) => ({ ...one, pointer: `/comparison/scenarios/${at}${place}` }),
        'invalid_comparison',
      );
    }
  });
  return [...models].map(([basis, compiled]) => ({ basis, compiled }));
}
