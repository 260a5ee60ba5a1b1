// Whether a review's ranges hold the truth, how far they narrow, and what that gains in the next plan.
// Each trial draws a truth from all over the ranges, and the best connected are invited. A quarter as many
// surveys are answered by coin tosses, whose fit should be called poor.
import type { Network } from '../../../schemas/network.js';
import type { Estimate, Outlook } from '../../../schemas/outcome.js';
import type { Plan } from '../../../schemas/plan.js';
import type { Interval, Model, Problem } from '../../../schemas/problem.js';
import type { Review } from '../../../schemas/review.js';
import { weekly } from '../../../src/campaign/weeks.js';
import { derive } from '../../../src/common/random.js';
import { PAPER } from '../../../src/engine/examples/problems.js';
import { byDegree } from '../../../src/engine/model/model.js';
import { compile } from '../../../src/engine/model/compile.js';
import { ELSEWHERE } from '../../../src/engine/model/cells.js';
import { evaluate } from '../../../src/engine/planning/evaluate.js';
import { plan } from '../../../src/engine/planning/plan.js';
import { review } from '../../../src/engine/planning/reviewing/review.js';
import { estimateOf } from '../../../src/engine/planning/sampling/statistics.js';
import { exact, Figure } from '../figure.js';
import { SEEDED } from '../networks.js';
import type { Study } from '../study.js';
import { holds, holdsTruth, rangesIn, runProgramme, withCoins, type Trial } from './trial.js';

/** Half of them come, on average. */
const INVITED = 24;

function settingsOn(network: Network): [name: string, problem: Problem][] {
  const typesOf = (width: number): Model['edgeTypes'] => ({
    strong: { probability: PAPER.strong, width },
    weak: { probability: PAPER.weak, width },
  });
  const model = { edgeTypes: typesOf(0), attendance: PAPER.attendance, stepsPerRound: 3 };
  const once = { network, model, rounds: 1, invitesPerRound: INVITED };
  const inWeeks = { ...weekly({ model, assumptions: [] }).model, stepsPerRound: 10 };
  return [
    ['plain', once],
    [
      'rounds',
      { network, model: { ...model, stepsPerRound: 1 }, rounds: 3, invitesPerRound: INVITED / 3 },
    ],
    ['widths', { ...once, model: { ...model, edgeTypes: typesOf(PAPER.width) } }],
    ['reinforced', { ...once, model: { ...model, reinforcement: { min: 0, max: 0.9 } } }],
    [
      'weeks',
      { ...once, model: inWeeks, invitesPerRound: Math.round(0.18 * network.nodes.length) },
    ],
  ];
}

/** The best connected, dealt out among the rounds. */
function listsFor(problem: Problem): string[][] {
  const { model, names } = compile(problem);
  const ids = Array.from(byDegree(model), (person) => names.ids[person]);
  const { rounds, invitesPerRound: seats } = problem;
  return Array.from({ length: rounds }, (_, round) =>
    ids.slice(round * seats, (round + 1) * seats),
  );
}

function meanOf(values: (number | boolean)[]): Estimate {
  return values.length > 1 ? estimateOf(values.map(Number)) : exact(Number(values[0]));
}

const widthOf = ({ min, max }: Interval): number => max - min;
const rangeOf = ({ low, high }: Outlook): number => high.mean - low.mean;

type Reviewed = [Trial, Review];

function narrowing(problem: Problem, results: Reviewed[]): Record<string, Estimate> {
  const over = (share: (found: Review) => number): Estimate =>
    meanOf(results.map(([, found]) => share(found)));
  const ranges = Object.entries(rangesIn(problem.model)).map(([name, old]) => [
    name,
    over(({ model }) => widthOf(rangesIn(model)[name]) / widthOf(old)),
  ]);
  return {
    outlook: over(({ outlook, outlookBefore }) =>
      outlookBefore ? rangeOf(outlook) / rangeOf(outlookBefore) : 1,
    ),
    elsewhere: over(({ elsewhere = ELSEWHERE }) => widthOf(elsewhere) / widthOf(ELSEWHERE)),
    ...Object.fromEntries(ranges),
  };
}

/** Plans the same programme afresh with the old ranges and with the new, and sets both in the same true worlds. */
async function gains(
  { context, scale }: Study,
  problem: Problem,
  results: Reviewed[],
): Promise<Record<string, Estimate>> {
  const options = { ...scale.options, seed: 1 };
  const planWith = async (model: Model): Promise<Plan['bestPure']> =>
    (await plan({ ...problem, model, options }, context)).bestPure;
  const old = await planWith(problem.model);
  const [reach, worst]: number[][] = [[], []];
  for (const [{ truth: parameters }, { model }] of results) {
    const learnt = await planWith(model);
    const spreads: number[] = [];
    for (const { policy } of [old, learnt]) {
      const subject = { strategy: [{ probability: 1, policy }] };
      const { worstCase } = await evaluate({ ...problem, options, subject, parameters }, context);
      spreads.push(worstCase.spread.mean);
    }
    reach.push(100 * (spreads[1] / spreads[0] - 1));
    worst.push(100 * (learnt.worstCase.ratio - old.worstCase.ratio));
  }
  return { 'people reached': meanOf(reach), 'worst-case ratio': meanOf(worst) };
}

export async function reviews(study: Study): Promise<Figure[]> {
  const { each, sites, scale, context } = study;
  const { trials, plans, settings } = scale.reviews;
  const figure = (name: string, title: string, yLabel: string, digits = 3): Figure =>
    new Figure({ name, title, yLabel, xLabel: 'Setting', digits });
  const held = figure(
    'reviews-truth',
    "Whether a review's ranges hold the truth",
    'Share of trials',
  );
  const narrowed = figure('reviews-narrowing', 'How far a review narrows', 'New width over old');
  const gained = figure('reviews-gain', 'What a review gains in the next plan', 'Gain, %', 1);
  // Every trial has its own truth and its own world, so one network of each kind is enough.
  const all = sites.filter(({ name }, at) => at === 0 || name !== SEEDED);

  await each(all, async ({ name: site, network, seed }) => {
    for (const [at, [setting, problem]] of settingsOn(network).slice(0, settings).entries()) {
      const count = at === 0 ? trials.plain : trials.others;
      const lists = listsFor(problem);
      const results: Reviewed[] = [];
      const coins: Review[] = [];
      for (let trial = 0; trial < count; trial++) {
        const key = derive(derive(seed, at), trial);
        const made = runProgramme(problem, lists, key);
        results.push([made, await review(made.request, context)]);
        if (trial % 4 === 0) coins.push(await review(withCoins(made, key), context));
      }
      held.add(site, setting, {
        'truth inside': meanOf(results.map(([trial, found]) => holdsTruth(found, trial))),
        'attendance inside': meanOf(
          results.map(
            ([{ truth }, { model }]) =>
              model.attendance !== undefined && holds(model.attendance, truth.attendance),
          ),
        ),
        'true, called poor': meanOf(results.map(([, { fit }]) => fit === 'poor')),
        'coins, called poor': meanOf(coins.map(({ fit }) => fit === 'poor')),
      });
      narrowed.add(site, setting, narrowing(problem, results));
      gained.add(site, setting, await gains(study, problem, results.slice(0, plans)));
    }
  });
  return [held, narrowed, gained];
}
