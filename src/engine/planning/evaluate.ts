import type { Evaluation } from '../../../schemas/evaluation.js';
import type { Search } from '../../../schemas/outcome.js';
import { keyFor } from '../../common/random.js';
import { only, type Mixture } from '../game/game.js';
import { parametersOf } from '../model/axes.js';
import { checkEvaluation } from './check.js';
import type { Computation } from './computation/computation.js';
import type { Context } from './computation/context.js';
import { inTime } from './computation/in-time.js';
import { secondsNeeded } from './cost.js';
import { Measurement } from './sampling/measure.js';
import type { EvaluationTask, PreparedEvaluation } from '../tasks/prepare.js';
import { Race } from './search/race.js';
import type { Subject } from '../policy/subject.js';
import { resultWarnings, stopWarnings } from './warnings.js';

function strategyOf({ subject }: PreparedEvaluation, computation: Computation): Mixture<Subject> {
  const { grid, sampling } = computation;
  if (subject === 'midpoint') return only(computation.referenceAt(grid.centre()));
  return subject.map(({ item, probability }) => {
    if (item.kind !== 'policy') return { item, probability };
    // A weak reference would flatter a policy that was made with more effort than this evaluation's.
    sampling.blocks = Math.max(sampling.blocks, item.policy.blocks);
    // A caller's policy cannot be made in haste, so it is waited for.
    computation.haveFirstAnswer();
    return { item: item.opening ? item : computation.subjectFor(item.policy), probability };
  });
}

const GIVEN_POINT: Search = {
  method: 'givenPoint',
  gridPoints: 1,
  pointsSearched: 1,
  refined: false,
};

async function makeEvaluation(
  computation: Computation,
  prepared: PreparedEvaluation,
): Promise<Evaluation> {
  const { seed, names } = computation;
  const strategy = strategyOf(prepared, computation);
  const field = { main: strategy, others: [] };
  // An evaluation has a stream of its own, apart from the one on which a plan with this seed was
  // searched. It uses no stand-ins, since its answer gives every point's reference.
  const race = new Race(computation, keyFor(seed, 'evaluation'), { mayCutCorners: false });

  computation.tellProgress({ phase: 'searching' });
  if (!prepared.point) await race.firstLook(field);
  const points = prepared.point
    ? new Map([[strategy, prepared.point]])
    : await race.worstPoints(field, []);
  computation.tellProgress({ phase: 'measuring' });
  const [{ item }] = strategy;
  const isOwnChoice = strategy.length === 1 && item.kind === 'policy' && !item.opening;
  const unfair = new Map([
    [strategy, isOwnChoice ? computation.withoutFairness(item.policy) : undefined],
  ]);
  const measured = await Measurement.take(computation, {
    main: strategy,
    points,
    searched: race.sample,
    unfair,
  });

  const judged = measured.judge(strategy);
  const detail = await measured.detail(strategy);
  const outcomes = new Map(
    race
      .compared(strategy)
      .map((point) => [
        point,
        { parameters: parametersOf(point, names), ...race.sample.compare(strategy, point) },
      ]),
  );
  for (const point of points.values()) outcomes.set(point, judged.worstCase);
  const search = prepared.point ? GIVEN_POINT : race.describe(strategy);
  const needed = secondsNeeded('evaluation', computation, race.allocation, search.gridPoints);
  return {
    seed,
    ...judged,
    byParameters: [...outcomes.values()],
    stopReason: computation.cutShort ?? 'converged',
    search,
    ...detail,
    warnings: [
      ...prepared.warnings,
      ...resultWarnings(computation, measured, detail),
      ...stopWarnings(computation, measured, [search], needed),
    ],
  };
}

/** How a schedule, a strategy or a baseline does across the parameter space, or at one point of it. */
export async function evaluate(request: EvaluationTask, context: Context): Promise<Evaluation> {
  const startedAt = Date.now();
  const prepared = await checkEvaluation(request, context);
  return inTime(prepared, request.options ?? {}, context, startedAt, (computation) =>
    makeEvaluation(computation, prepared),
  );
}
