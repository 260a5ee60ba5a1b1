// What it costs to ignore reinforcement where there is some, and to guard against it where there is none.
import type { Estimate } from '../../schemas/outcome.js';
import type { Problem } from '../../schemas/problem.js';
import type { EvaluationRequest } from '../../schemas/evaluation.js';
import { paperProblem } from '../../src/engine/examples/problems.js';
import { evaluate } from '../../src/engine/planning/evaluate.js';
import { plan } from '../../src/engine/planning/plan.js';
import { exact, Figure } from './figure.js';
import type { Study } from './study.js';

const GUARDED = { min: 0, max: 0.9 };
/** The truths at which each plan is judged. Its worst case is over the rest of its intervals. */
const TRUTHS = [0, 0.45, 0.9];

const exactly = (value: number): { min: number; max: number } => ({ min: value, max: value });

function oneRound({ network }: Problem): Problem {
  const edgeTypes = { strong: { probability: exactly(0.5) }, weak: { probability: exactly(0.2) } };
  const model = { edgeTypes, attendance: exactly(0.8), stepsPerRound: 4 };
  return { network, model, rounds: 1, invitesPerRound: 12 };
}

const SETTINGS = [
  { name: 'reinforcement-one', title: 'Reinforcement, in one round of 12', problemOf: oneRound },
  {
    name: 'reinforcement-five',
    title: 'Reinforcement, in the paper’s five rounds',
    problemOf: (paper: Problem): Problem => paper,
  },
];

function withReinforcement(problem: Problem, reinforcement: typeof GUARDED): Problem {
  return { ...problem, model: { ...problem.model, reinforcement } };
}

export async function reinforcement({ each, sites, scale, context }: Study): Promise<Figure[]> {
  const axes = { xLabel: 'Share who need two friends', yLabel: 'Worst-case ratio', digits: 3 };
  const figures = SETTINGS.map(
    ({ name, title }) => new Figure({ name, title, ordered: true, ...axes }),
  );
  const times = new Figure({
    name: 'reinforcement-time',
    title: 'What reinforcement adds to the time of a plan',
    xLabel: 'Rounds',
    yLabel: 'CPU seconds',
    digits: 2,
  });
  await each(sites, async ({ name, network, seed }) => {
    for (const [place, { problemOf }] of SETTINGS.entries()) {
      const problem = { ...problemOf(paperProblem(network)), options: { ...scale.options, seed } };
      const subjects: [string, EvaluationRequest['subject']][] = [];
      for (const [series, believed] of Object.entries({
        'Guards against it': withReinforcement(problem, GUARDED),
        'Ignores it': problem,
      })) {
        const before = process.cpuUsage();
        const { policy } = (await plan(believed, context)).bestPure;
        const { user, system } = process.cpuUsage(before);
        times.add(name, problem.rounds, { [series]: exact((user + system) / 1e6) });
        subjects.push([series, { strategy: [{ probability: 1, policy }] }]);
      }
      subjects.push(['Degree', { baseline: 'degree' }]);
      for (const truth of TRUTHS) {
        // Another seed keeps a plan from being judged against the very policy that it is.
        const options = { ...problem.options, seed: seed + 1 };
        const judged = { ...withReinforcement(problem, exactly(truth)), options };
        const ratios: Record<string, Estimate> = {};
        for (const [series, subject] of subjects) {
          const { ratio, standardError } = (await evaluate({ ...judged, subject }, context))
            .worstCase;
          ratios[series] = { mean: ratio, standardError };
        }
        figures[place].add(name, truth, ratios);
      }
    }
  });
  return [...figures, times];
}
