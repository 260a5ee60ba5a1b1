import type { Plan, PlanRequest } from '../../../schemas/plan.js';
import { VERSION } from '../../common/package.js';
import { generator, keyFor } from '../../common/random.js';
import { itemsOf, only, type Mixture } from '../game/game.js';
import { parametersOf } from '../model/axes.js';
import { planBasis } from '../model/basis.js';
import { encodePolicy } from '../policy/policy-string.js';
import { SIMPLE_SUBJECTS, type Subject } from '../policy/subject.js';
import { checkPlan } from './check.js';
import type { Computation } from './computation/computation.js';
import type { Context } from './computation/context.js';
import { inTime } from './computation/in-time.js';
import { secondsNeeded } from './cost.js';
import { Measurement } from './sampling/measure.js';
import { bestOf } from './search/best-pure.js';
import { Race } from './search/race.js';
import { RatioGame, subjectsOf, type PolicyRow } from './search/ratio-game.js';
import { search } from './search/search.js';
import { drawWarnings, resultWarnings, saturationWarnings, stopWarnings } from './warnings.js';

function mostLikelyFirst<Item>(mixture: Mixture<Item>): Mixture<Item> {
  return mixture.toSorted((a, b) => b.probability - a.probability);
}

function draw(mixture: Mixture<unknown>, seed: number): number {
  let left = generator(keyFor(seed, 'draw'))();
  return Math.max(
    0,
    mixture.findIndex(({ probability }) => (left -= probability) < 0),
  );
}

async function makePlan(computation: Computation): Promise<Plan> {
  const { seed, names, options } = computation;
  const degree = only<Subject>(SIMPLE_SUBJECTS.degree);
  const lots = (['random', 'friend'] as const)
    .filter((name) => options.baselines?.includes(name))
    .map((name) => ({ name, alone: only<Subject>(SIMPLE_SUBJECTS[name]) }));
  const race = new Race(computation, keyFor(seed, 'search'), { mayCutCorners: true });
  const found = await search(computation, new RatioGame(computation, race), [degree]);
  const { midpoint } = found;
  const strategy = mostLikelyFirst(found.strategy);
  const rows = [...new Set([...itemsOf(strategy), midpoint, found.candidate])];

  computation.tellProgress({ phase: 'measuring' });
  const main = strategy.length > 1 ? subjectsOf(strategy) : strategy[0].item.alone;
  const others = [...rows, { alone: degree }, ...lots]
    .map(({ alone }) => alone)
    .filter((other) => other !== main);
  const points = await race.worstPoints({ main, others }, found.suspects);
  const index = draw(strategy, seed);
  const sampled = strategy[index].item;
  const bestPure = bestOf(computation, race, rows, points);
  const unfair = new Map(
    [sampled, bestPure].map(({ alone, policy }) => [alone, computation.withoutFairness(policy)]),
  );
  const measured = await Measurement.take(computation, {
    main,
    points,
    searched: race.sample,
    unfair,
    alsoAtMiddle: SIMPLE_SUBJECTS.random,
  });

  const judged = (subjects: Mixture<Subject>): Pick<Plan, 'worstCase' | 'outlook' | 'search'> => ({
    ...measured.judge(subjects),
    search: race.describe(subjects),
  });
  const { outlooks } = measured;
  const idsOf = (people: number[]): string[] => people.map((person) => names.ids[person]);
  const rival = (alone: Mixture<Subject>): Omit<Plan['baselines'][number], 'name'> => ({
    ...judged(alone),
    ...(outlooks.exist && { advantage: outlooks.advantage(bestPure.alone, alone) }),
  });
  const described = ({ policy, invitees, alone }: PolicyRow): Plan['bestPure'] => ({
    policy: encodePolicy(policy, names.types, computation.model),
    invite: idsOf(invitees),
    ...judged(alone),
  });
  const followed = async (row: PolicyRow): Promise<Plan['bestPure']> => ({
    ...described(row),
    ...(await measured.detail(row.alone)),
  });
  const made = {
    seed,
    sampled: { index, ...(await followed(sampled)) },
    strategy: strategy.map(({ item, probability }) => ({ probability, ...described(item) })),
    bestPure: await followed(bestPure),
    ...judged(main),
    adversary: mostLikelyFirst(found.adversary).map(({ item, probability }) => ({
      probability,
      parameters: parametersOf(item, names),
    })),
    baselines: [
      {
        name: 'degree' as const,
        invite: idsOf(await measured.nextInvitees(degree)),
        ...rival(degree),
      },
      { name: 'midpoint' as const, invite: idsOf(midpoint.invitees), ...rival(midpoint.alone) },
      ...lots.map(({ name, alone }) => ({ name, ...rival(alone) })),
    ],
    convergence: {
      stopReason: computation.cutShort ?? found.stopReason,
      iterations: found.iterations,
    },
    ...(await measured.detail(main)),
  };
  const searches = [main, ...others].map((one) => race.describe(one));
  const needed = secondsNeeded('plan', computation, race.allocation);
  return {
    ...made,
    ...(made.bestPure.fairness && { fairness: made.bestPure.fairness }),
    warnings: [
      ...drawWarnings(made.sampled.worstCase, made),
      ...saturationWarnings(computation, outlooks.shareAtMiddle(SIMPLE_SUBJECTS.random, main)),
      ...resultWarnings(computation, measured, made),
      ...stopWarnings(computation, measured, searches, needed),
    ],
  };
}

/** DOSIM: a mixed strategy whose worst ratio over the parameter space is as high as can be found. */
export async function plan(request: PlanRequest, context: Context): Promise<Plan> {
  const startedAt = Date.now();
  const compiled = await checkPlan(request, context);
  const made = await inTime(compiled, request.options ?? {}, context, startedAt, makePlan);
  return {
    ...made,
    version: VERSION,
    basis: planBasis(request),
    warnings: [...compiled.warnings, ...made.warnings],
  };
}
