// Judges scenarios of one problem, one after another, in the same simulated worlds.
import { randomInt } from 'node:crypto';
import type { Warning } from '../../schemas/common.js';
import type { Comparison, ComparisonRequest, ScenarioResult } from '../../schemas/comparison.js';
import type { StopReason } from '../../schemas/plan.js';
import type { Options } from '../../schemas/problem.js';
import { quote } from '../common/errors.js';
import { keyFor } from '../common/random.js';
import { modelBasis } from '../model/basis.js';
import { Grid, mapEnds, type Ends } from '../model/grid.js';
import { encodePolicy } from '../policy/policy-string.js';
import { Computation } from './computation/computation.js';
import { secondsAllowed, type Context } from './computation/context.js';
import { effortFor } from './computation/effort.js';
import { Measurement } from './sampling/measure.js';
import { closeEstimate } from './sampling/statistics.js';
import { checkComparison, type Prepared } from './scenarios.js';
import { Race } from './search/race.js';
import { RACE_TIME_SHARE, search } from './search/search.js';
import { resultWarnings } from './warnings.js';

/** Differences are what a comparison is for, so its outlooks get more samples than a plan's. */
const MORE_BATCHES = 2;
/** Few computations use all their time, so each may take more than its share of what is left. */
const OVERBOOKING = 1.3;
const CUT_SHORT = [
  ['timeLimit', 'time_limit', 'The time limit was reached'],
  ['cancelled', 'cancelled', 'The job was cancelled'],
] as const;

interface Judged {
  result: Omit<ScenarioResult, 'outlook' | 'difference'>;
  /** At each point of its outlook, by history. */
  spreads: Ends<Float64Array>;
  stopReason: StopReason;
  warnings: Warning[];
}

/** The best single policy, or the schedule, after a first look. */
async function choose(computation: Computation, { subject }: Prepared) {
  if (typeof subject !== 'object') {
    const { race, candidate, suspects, stopReason } = await search(computation, []);
    const policy = encodePolicy(candidate.policy, computation.names.types);
    return {
      race,
      main: candidate.alone,
      invitees: candidate.invitees,
      policy,
      suspects,
      stopReason,
    };
  }
  const race = new Race(computation, keyFor(computation.seed, 'search'), { mayStandIn: true });
  await race.firstLook({ main: subject, others: [] });
  const [{ item }] = subject;
  const invitees = item.kind === 'schedule' ? item.rounds[0] : [];
  return { race, main: subject, invitees, suspects: [], stopReason: 'converged' as const };
}

async function judge(
  computation: Computation,
  prepared: Prepared,
  outlookBatches: number,
): Promise<Judged> {
  const { race, main, invitees, policy, suspects, stopReason } = await choose(
    computation,
    prepared,
  );
  const points = await race.worstPoints({ main, others: [] }, suspects, RACE_TIME_SHARE);
  const measured = await Measurement.take(computation, {
    main,
    points,
    searched: race.sample,
    outlookBatches,
  });
  const detail = await measured.detail(main);
  const { rounds, invitesPerRound, fairness } = prepared.problem;
  const { name, model } = prepared.scenario;
  return {
    result: {
      name,
      rounds,
      invitesPerRound,
      ...(model && { model }),
      ...(computation.model.fairness && { fairness }),
      ...(policy && { policy }),
      invite: invitees.map((person) => computation.names.ids[person]),
      worstCase: measured.judge(main).worstCase,
      search: race.describe(main),
      ...detail,
    },
    spreads: measured.outlooks.spreads(main),
    stopReason: computation.cutShort ?? stopReason,
    warnings: [...prepared.warnings, ...resultWarnings(computation, measured, detail)],
  };
}

/** A warning names its scenario, unless every one has it. */
function gatherWarnings(all: Judged[], prepared: Prepared[]): Warning[] {
  const isShared = ({ message }: Warning): boolean =>
    all.every(({ warnings }) => warnings.some((other) => other.message === message));
  const warnings = [
    ...all[0].warnings.filter(isShared),
    ...all.flatMap(({ result, warnings: own }) =>
      own
        .filter((warning) => !isShared(warning))
        .map(({ code, message }) => ({
          code,
          message: `Scenario ${quote(result.name)}: ${message}`,
        })),
    ),
  ];
  if (new Set(prepared.map(({ problem }) => modelBasis(problem))).size > 1) {
    const message =
      'The scenarios have different models, and each is judged under its own. Part of a difference comes from what was assumed, and not from who is invited.';
    warnings.push({ code: 'models_differ', message });
  }
  for (const [stopReason, code, cause] of CUT_SHORT) {
    const names = all
      .filter((one) => one.stopReason === stopReason)
      .map(({ result }) => quote(result.name));
    const message = `${cause} before these were finished: ${names.join(', ')}. They are the best so far, so their spreads may be too low and their worst cases too high.`;
    if (names.length > 0) warnings.push({ code, message });
  }
  return warnings;
}

export async function compare(request: ComparisonRequest, context: Context): Promise<Comparison> {
  const endsAt = Date.now() + 1000 * secondsAllowed(request.options, context);
  const prepared = await checkComparison(request, context);
  const options: Options & { seed: number } = {
    ...request.options,
    seed: request.options?.seed ?? randomInt(2 ** 31),
  };
  const batches =
    MORE_BATCHES *
    Math.min(
      ...prepared.map(
        ({ model }) =>
          effortFor(options, model, new Grid(model, options.gridStep).size).outlookBatches,
      ),
    );

  const all: Judged[] = [];
  for (const [done, one] of prepared.entries()) {
    const share = Math.min(1, OVERBOOKING / (prepared.length - done));
    const timeLimitSeconds = Math.max(0, (share * (endsAt - Date.now())) / 1000);
    const onProgress: Context['onProgress'] = ({ phase, fraction }) =>
      context.onProgress?.({ phase, fraction: (done + fraction) / prepared.length });
    const computation = new Computation(
      one,
      { ...options, timeLimitSeconds },
      { ...context, onProgress },
      Date.now(),
    );
    all.push(await computation.run(() => judge(computation, one, batches)));
  }

  const spreads = all.map((one) =>
    mapEnds(one.spreads, (histories, end) =>
      histories.subarray(0, Math.min(...all.map((other) => other.spreads[end].length))),
    ),
  );
  const stopReasons = all.map(({ stopReason }) => stopReason);
  return {
    seed: options.seed,
    scenarios: all.map(({ result }, i) => ({
      ...result,
      outlook: mapEnds(spreads[i], closeEstimate),
      difference: mapEnds(spreads[i], (own, end) =>
        closeEstimate(own.map((spread, at) => spread - spreads[0][end][at])),
      ),
    })),
    stopReason:
      (['cancelled', 'timeLimit', 'iterationLimit'] as const).find((reason) =>
        stopReasons.includes(reason),
      ) ?? 'converged',
    warnings: gatherWarnings(all, prepared),
  };
}
