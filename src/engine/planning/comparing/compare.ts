// Judges scenarios of one problem in the same simulated worlds. Each is measured while the next is
// searched, which keeps the workers busy between a search's steps.
import { randomInt } from 'node:crypto';
import type { Warning } from '../../../../schemas/common.js';
import type {
  Comparison,
  ComparisonRequest,
  ScenarioResult,
} from '../../../../schemas/comparison.js';
import type { Options } from '../../../../schemas/problem.js';
import { messageOf } from '../../../common/messages/catalogue.js';
import { warning } from '../../../common/messages/warning.js';
import { modelBasis, planBasis, termsBasis } from '../../model/basis.js';
import { ParameterGrid, mapEnds } from '../../model/grid.js';
import { stepsInAll } from '../../model/model.js';
import { inTime } from '../computation/in-time.js';
import { secondsAllowed, type Context } from '../computation/context.js';
import { effortFor } from '../computation/effort.js';
import { settled } from '../computation/settled.js';
import { closeEstimate, mean } from '../sampling/statistics.js';
import { judge, type Judged, type Legacy } from './judge.js';
import { checkComparison, type Prepared } from './scenarios.js';

/** Differences are what a comparison is for, so its outlooks get more samples than a plan's. */
const MORE_BATCHES = 2;
/** Few computations use all their time, so each may take more than its share of what is left. */
const OVERBOOKING = 1.5;
const CUT_SHORT = [
  ['cancelled', 'scenarios_cancelled'],
  ['timeLimit', 'scenarios_out_of_time'],
  ['iterationLimit', 'scenarios_out_of_steps'],
] as const;

type Done = Judged & { prepared: Prepared };

async function judgeAll(
  scenarios: Prepared[],
  options: Options,
  context: Context,
  endsAt: number,
): Promise<Done[]> {
  const efforts = scenarios.map(({ model }) =>
    effortFor(options, model, new ParameterGrid(model, options.gridStep).size),
  );
  const outlookBatches = MORE_BATCHES * Math.min(...efforts.map((effort) => effort.outlookBatches));
  const fractions = scenarios.map(() => 0);
  const begun: (Legacy & { prepared: Prepared; judging: Promise<Judged> })[] = [];
  for (const [place, prepared] of scenarios.entries()) {
    const alike = (basis: typeof termsBasis): typeof begun =>
      begun.filter(
        (one) => !one.prepared.schedule && basis(one.prepared.problem) === basis(prepared.problem),
      );
    const twin = prepared.schedule ? undefined : alike(termsBasis).at(0);
    if (twin) {
      begun.push({ ...twin, prepared });
      continue;
    }
    await begun.at(-2)?.judging;
    const shared = {
      outlookBatches,
      precedent: alike(modelBasis).at(-1)?.precedent,
      seating: begun.at(0)?.seating,
    };
    const share = Math.min(1, OVERBOOKING / (scenarios.length - place));
    const timeLimitSeconds = Math.max(0, (share * (endsAt - Date.now())) / 1000);
    const onProgress: Context['onProgress'] = ({ phase, fraction }) => {
      fractions[place] = fraction;
      context.onProgress?.({ phase, fraction: mean(fractions) });
    };
    await new Promise<void>((resolve, reject) => {
      const judging = inTime(
        prepared,
        { ...options, timeLimitSeconds },
        { ...context, onProgress },
        Date.now(),
        (computation) =>
          judge(computation, prepared, shared, (legacy) => {
            begun.push({ ...legacy, prepared, judging });
            resolve();
          }),
      );
      judging.catch(reject);
    });
  }
  return settled(begun.map(async ({ judging, prepared }) => ({ ...(await judging), prepared })));
}

/**
 * Gives each scenario's result. If some were cut short, all are measured on the histories that every
 * one has had.
 */
function resultsOf(all: Done[]): ScenarioResult[] {
  const spreads = all.map((one) =>
    mapEnds(one.spreads, (histories, end) =>
      histories.subarray(0, Math.min(...all.map((other) => other.spreads[end].length))),
    ),
  );
  return all.map(({ result, prepared: { scenario, problem, model } }, i) => ({
    name: scenario.name,
    rounds: problem.rounds,
    invitesPerRound: problem.invitesPerRound,
    ...(scenario.model && { model: scenario.model }),
    ...(model.fairness && { fairness: problem.fairness }),
    ...result,
    outlook: mapEnds(spreads[i], closeEstimate),
    difference: mapEnds(spreads[i], (own, end) =>
      closeEstimate(own.map((spread, at) => spread - spreads[0][end][at])),
    ),
  }));
}

/** A warning names its scenario, unless every one has it. */
function warningsOf(all: Done[]): Warning[] {
  const nameOf = ({ prepared }: Done): string => prepared.scenario.name;
  const isShared = ({ message }: Warning): boolean =>
    all.every(({ warnings }) => warnings.some((other) => other.message === message));
  const warnings = [
    ...all[0].warnings.filter(isShared),
    ...all.flatMap((done) =>
      done.warnings
        .filter((one) => !isShared(one))
        .map((one) => ({
          ...warning('in_scenario', { scenario: nameOf(done), inner: messageOf(one) }),
          code: one.code,
        })),
    ),
  ];
  if (new Set(all.map(({ prepared }) => modelBasis(prepared.problem))).size > 1) {
    warnings.push(warning('models_differ'));
  }
  const ends = all.map(({ prepared }) => stepsInAll(prepared.model));
  if (new Set(ends).size > 1) {
    const most = Math.max(...ends);
    warnings.push(
      warning('different_ends', { least: Math.min(...ends), ...(most < Infinity && { most }) }),
    );
  }
  for (const [stopReason, reason] of CUT_SHORT) {
    const scenarios = all.filter((done) => done.stopReason === stopReason).map(nameOf);
    if (scenarios.length > 0) warnings.push(warning(reason, { scenarios }));
  }
  return warnings;
}

export async function compare(request: ComparisonRequest, context: Context): Promise<Comparison> {
  const endsAt = Date.now() + 1000 * secondsAllowed(request.options, context);
  const scenarios = await checkComparison(request, context);
  const seed = request.options?.seed ?? randomInt(2 ** 31);
  const all = await judgeAll(scenarios, { ...request.options, seed }, context, endsAt);
  const [stopReason = 'converged'] =
    CUT_SHORT.find(([reason]) => all.some((done) => done.stopReason === reason)) ?? [];
  return {
    seed,
    scenarios: resultsOf(all),
    stopReason,
    basis: planBasis(request),
    warnings: warningsOf(all),
  };
}
