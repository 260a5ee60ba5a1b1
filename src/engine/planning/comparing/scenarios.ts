// Checks a comparison's scenarios, each as the plan or the evaluation that it stands for.
import type { ComparisonRequest, Scenario } from '../../../../schemas/comparison.js';
import type { FieldError } from '../../../../schemas/error.js';
import type { PlanRequest } from '../../../../schemas/plan.js';
import { messageOf } from '../../../common/messages/catalogue.js';
import { fault, refusal, Refusal, retold } from '../../../common/messages/refusal.js';
import type { Compiled } from '../../model/compile.js';
import { checkLimit, checkSizes } from '../../model/limits.js';
import { attendanceWarnings } from '../../model/warnings.js';
import { writtenIn } from '../../policy/subject.js';
import { checkEvaluation, checkPlan } from '../check.js';
import type { Context } from '../computation/context.js';

export interface Prepared extends Compiled {
  scenario: Scenario;
  problem: PlanRequest;
  /** The invitees of each remaining round, if the scenario has a schedule. */
  schedule?: number[][];
}

function checkNames(scenarios: Scenario[]): void {
  checkLimit('scenarios', scenarios.length, '/scenarios');
  if (scenarios.length < 2) {
    throw refusal('too_few_scenarios', '/scenarios');
  }
  scenarios.forEach(({ name }, at) => {
    const first = scenarios.findIndex((other) => other.name === name);
    if (first === at) return;
    throw refusal('scenario_name_repeated', `/scenarios/${at}/name`, { name, first });
  });
}

async function prepare(base: PlanRequest, scenario: Scenario, context: Context): Promise<Prepared> {
  const { name, schedule, ...changes } = scenario;
  const problem = { ...base, ...changes };
  if (!schedule) return { ...(await checkPlan(problem, context)), scenario, problem };
  const { subject, ...prepared } = await checkEvaluation(
    { ...problem, subject: { schedule } },
    context,
  );
  const warnings = [...prepared.warnings, ...attendanceWarnings(problem, prepared.model)];
  return { ...prepared, warnings, scenario, problem, schedule: writtenIn(subject) };
}

/** Points a refusal at the scenario, unless the problem has the same fault without any scenario. */
async function blame(
  error: Refusal,
  base: PlanRequest,
  scenario: Scenario,
  at: number,
  context: Context,
): Promise<Refusal> {
  if (error.code === 'use_a_job') return error;
  const own = await checkPlan(base, context).then(
    () => [],
    (other: unknown) => (other instanceof Refusal ? other.data.errors : []),
  );
  return retold(error, (one): FieldError => {
    const { pointer, detail } = one;
    const inScenario = pointer.replace(/^\/subject/, '');
    if (Object.hasOwn(scenario, inScenario.split('/')[1] ?? ''))
      return { ...one, pointer: `/scenarios/${at}${inScenario}` };
    if (own.some((other) => other.pointer === pointer && other.detail === detail)) return one;
    return fault('scenario_misfit', `/scenarios/${at}`, { place: pointer, inner: messageOf(one) });
  });
}

export async function checkComparison(
  { scenarios, ...base }: ComparisonRequest,
  context: Context,
): Promise<Prepared[]> {
  checkNames(scenarios);
  checkSizes(base);
  const each = { ...context, sharedBy: scenarios.length };
  const all: Prepared[] = [];
  for (const [at, scenario] of scenarios.entries()) {
    context.abandon?.throwIfAborted();
    try {
      all.push(await prepare(base, scenario, each));
    } catch (error) {
      throw error instanceof Refusal && error.data.retryAfterSeconds === undefined
        ? await blame(error, base, scenario, at, context)
        : error;
    }
  }
  // A seat of a round then has the same luck in every scenario.
  const drawnSeats = Math.max(...all.map(({ model }) => model.seats));
  return all.map((one) => ({ ...one, model: { ...one.model, drawnSeats } }));
}
