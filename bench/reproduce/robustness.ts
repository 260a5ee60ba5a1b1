// The experiments with uncertain parameters: robustness, convergence, and intervals of the wrong size.
import type { Estimate, Outcome } from '../../schemas/outcome.js';
import type { Plan } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { keyFor } from '../../src/common/random.js';
import { paperProblem } from '../../src/engine/examples/problems.js';
import { pointOf } from '../../src/engine/model/axes.js';
import { compile } from '../../src/engine/model/compile.js';
import type { Context } from '../../src/engine/planning/computation/context.js';
import type { EngineRunner } from '../../src/engine/planning/computation/runner.js';
import { evaluate } from '../../src/engine/planning/evaluate.js';
import { plan } from '../../src/engine/planning/plan.js';
import type { SimulationPart } from '../../src/engine/tasks/simulate.js';
import { exact, Figure } from './figure.js';
import type { Site } from './networks.js';
import { greedyPolicy } from './policies.js';
import type { Study } from './study.js';

type Strategy = { probability: number; policy: string }[];

/** The paper can be read either way. */
const NO_SHOWS = { 'invited again': {}, 'never again': { maxInvitesPerPerson: 1 } };
/** Strong ties, then weak. */
const FIXED_CENTRES = [0.6, 0.05];
const WIDTHS = [0.4, 0.5, 0.6];
const RATIO = { yLabel: 'Worst-case ratio', digits: 3 };

function problemAt({ network, seed }: Site, { scale }: Study): Problem {
  return { ...paperProblem(network), options: { ...scale.options, seed } };
}

/** Half of each interval, around its middle. */
function narrowed(problem: Problem, width: number): Problem {
  const edgeTypes = {
    strong: { probability: { min: 0.35, max: 0.65 }, width },
    weak: { probability: { min: 0.1, max: 0.3 }, width },
  };
  const attendance = { min: 0.35, max: 0.65 };
  return { ...problem, model: { ...problem.model, edgeTypes, attendance } };
}

function ratioOf({ ratio, standardError }: Outcome): Estimate {
  return { mean: ratio, standardError };
}

async function worstCase(problem: Problem, mixed: Strategy, context: Context): Promise<Estimate> {
  const strategy = mixed.map(({ probability, policy }) => ({ probability, policy }));
  return ratioOf((await evaluate({ ...problem, subject: { strategy } }, context)).worstCase);
}

async function rivals(
  problem: Problem,
  made: Plan,
  context: Context,
): Promise<Record<string, Estimate>> {
  const assuming = (attendance: number): Promise<Estimate> => {
    const policy = greedyPolicy(problem, pointOf(FIXED_CENTRES, { attendance }));
    return worstCase(problem, [{ probability: 1, policy }], context);
  };
  const baselines = new Map(made.baselines.map(({ name, worstCase }) => [name, worstCase]));
  return {
    DOSIM: ratioOf(made.worstCase),
    Midpoint: ratioOf(baselines.get('midpoint') as Outcome),
    'DOSIM-SE': await assuming(0.5),
    'DOSIM-fixed': await assuming(1),
    Degree: ratioOf(baselines.get('degree') as Outcome),
  };
}

/** A search that has stopped keeps its last figures, so that every step averages all the networks. */
function convergence(plans: { name: string; made: Plan }[]): Figure {
  const title = 'Convergence, on the samples of the search';
  const heading = { name: 'convergence', title, xLabel: 'Iteration', ordered: true };
  const figure = new Figure({ ...heading, ...RATIO, yLabel: 'Ratio' });
  const traces = plans.map(({ name, made }) => ({ name, steps: made.convergence.iterations }));
  for (const { name, steps } of traces) {
    const alike = traces.filter((other) => other.name === name);
    for (let i = 0; alike.some((other) => i < other.steps.length); i++) {
      const { worstCase, bestResponse } = steps[Math.min(i, steps.length - 1)];
      const values = { 'Worst case': exact(worstCase), 'Best response': exact(bestResponse) };
      figure.add(name, i + 1, values);
    }
  }
  return figure;
}

export async function robustness(study: Study): Promise<Figure[]> {
  const xLabel = 'No-shows are';
  const ratios = new Figure({ name: 'robustness', title: 'Robustness', xLabel, ...RATIO });
  const title = 'The length of the search, and the size of its answer';
  const counts = new Figure({ name: 'search', title, xLabel, yLabel: 'Count', digits: 1 });
  const wide = new Figure({
    name: 'wide',
    title: 'Planning on intervals that are too wide',
    xLabel: 'Width',
    ...RATIO,
  });
  const plans: { name: string; made: Plan }[] = [];
  await study.each(study.sites, async (site) => {
    for (const [reading, rule] of Object.entries(NO_SHOWS)) {
      const problem = problemAt(site, study);
      Object.assign(problem.model, rule);
      const made = await plan(problem, study.context);
      ratios.add(site.name, reading, await rivals(problem, made, study.context));
      counts.add(site.name, reading, {
        Iterations: exact(made.convergence.iterations.length),
        'Policies in the mixture': exact(made.strategy.length),
      });
      if (problem.model.maxInvitesPerPerson) continue;
      plans.push({ name: site.name, made });
      wide.add(site.name, WIDTHS[0], {
        'On its own intervals': ratioOf(made.worstCase),
        'On the narrow intervals': await worstCase(
          narrowed(problem, WIDTHS[0]),
          made.strategy,
          study.context,
        ),
      });
    }
  });
  return [ratios, counts, convergence(plans), wide];
}

/**
 * A policy takes its widths from the problem that it is run on. In this context the policies that were
 * planned for `believed` are played on it. An evaluation with another seed keeps its reference true.
 */
export function believing(believed: Problem, context: Context): Context {
  const { model } = compile(believed);
  const key = keyFor(believed.options?.seed ?? 0, 'policy');
  const isMisled = ({ input }: SimulationPart): boolean => {
    const holder = 'subject' in input ? input.subject : input;
    return 'policy' in holder && holder.policy.key === key;
  };
  const { runner } = context;
  const run: EngineRunner['run'] = (name, input) => {
    if (!('parts' in input)) return runner.run(name, input);
    // A task may answer for only its first parts, and the others are then sent again.
    const misled = isMisled(input.parts[0]);
    const other = input.parts.findIndex((part) => isMisled(part) !== misled);
    const parts = other < 0 ? input.parts : input.parts.slice(0, other);
    return runner.run(name, { ...input, parts, model: misled ? model : input.model });
  };
  return { ...context, runner: { ...runner, run } };
}

export async function narrow(study: Study): Promise<Figure[]> {
  const title = 'Planning on intervals that are too narrow';
  const xLabel = 'Width planned with';
  const figure = new Figure({ name: 'narrow', title, xLabel, ordered: true, ...RATIO });
  await study.each(study.sites, async (site) => {
    const truth = problemAt(site, study);
    for (const width of WIDTHS) {
      const believed = narrowed(truth, width);
      const made = await plan(believed, study.context);
      figure.add(site.name, width, {
        'On its own intervals': ratioOf(made.worstCase),
        'On the full intervals': await worstCase(
          problemAt({ ...site, seed: site.seed + 1 }, study),
          made.strategy,
          believing(believed, study.context),
        ),
      });
    }
  });
  return [figure];
}
