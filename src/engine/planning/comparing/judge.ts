// Plans one scenario, or takes its schedule, and measures the result.
import type { Warning } from '../../../../schemas/common.js';
import type { ScenarioResult } from '../../../../schemas/comparison.js';
import type { StopReason } from '../../../../schemas/plan.js';
import type { Point } from '../../model/axes.js';
import { NONE } from '../../model/codes.js';
import { keyFor } from '../../../common/random.js';
import { only, type Mixture } from '../../game/game.js';
import type { OutlookEnds } from '../../model/grid.js';
import { encodePolicy } from '../../policy/policy-string.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import { Measurement } from '../sampling/measure.js';
import { followPrecedent, setPrecedent, type Precedent } from '../search/precedent.js';
import { Race } from '../search/race.js';
import { RatioGame, type PolicyRow } from '../search/ratio-game.js';
import { search, searchFrom } from '../search/search.js';
import { resultWarnings } from '../warnings.js';
import type { Prepared } from './scenarios.js';

/** What the scenarios before this one have left for it. */
export interface Inheritance {
  outlookBatches: number;
  precedent?: Precedent;
  /** The first scenario's seats, as far as they are known. */
  seating?: number[][];
}

interface Choice {
  main: Mixture<Subject>;
  /** Who has each seat in each round, as far as that is known. */
  seating: number[][];
  policy?: string;
  suspects: Point[];
  stopReason: StopReason;
  precedent?: Precedent;
}

/** What a scenario leaves for those after it. */
export type Legacy = Pick<Choice, 'seating' | 'precedent'>;

export interface Judged extends Pick<Choice, 'stopReason'> {
  result: Pick<ScenarioResult, 'policy' | 'invite' | 'worstCase' | 'search' | 'groups' | 'quotas'>;
  /** The spread of each history, at each point of the outlook. */
  spreads: OutlookEnds<Float64Array>;
  warnings: Warning[];
}

async function planFor(
  computation: Computation,
  race: Race,
  { precedent }: Inheritance,
): Promise<Choice> {
  const game = new RatioGame(computation, race);
  const choiceOf = (row: PolicyRow): Omit<Choice, 'suspects' | 'stopReason'> => ({
    main: row.alone,
    seating: [row.invitees],
    policy: encodePolicy(row.policy, computation.names.types, computation.model),
  });
  const { kept, start } = precedent ? await followPrecedent(computation, game, precedent) : {};
  if (kept)
    return { ...choiceOf(kept), suspects: [...game.suspects], stopReason: 'converged', precedent };
  const found = await (start
    ? searchFrom(computation, game, start)
    : search(computation, game, []));
  const { candidate, suspects, stopReason } = found;
  return {
    ...choiceOf(candidate),
    suspects,
    stopReason,
    precedent: await setPrecedent(computation, game, found, candidate),
  };
}

/**
 * Gives whoever is on both lists the seat that they have on the other, since the draws for
 * attendance belong to seats.
 */
function seatedLike(invitees: number[], other: number[], seats: number): number[] {
  const both = Array.from({ length: seats }, (_, seat) =>
    invitees.includes(other[seat]) ? other[seat] : NONE,
  );
  const rest = invitees.filter((person) => !both.includes(person));
  return both.map((person) => (person === NONE ? (rest.shift() ?? NONE) : person));
}

async function asWritten(
  { model }: Computation,
  race: Race,
  written: number[][],
  { seating = [] }: Inheritance,
): Promise<Choice> {
  const rounds = written.map((invitees, round) =>
    seatedLike(invitees, seating[round] ?? [], model.seats),
  );
  const main = only<Subject>({ kind: 'schedule', rounds });
  await race.firstLook({ main, others: [] });
  return { main, seating: written, suspects: [], stopReason: 'converged' };
}

/** `onChosen` is called before the measuring, which the next scenario need not wait for. */
export async function judge(
  computation: Computation,
  prepared: Prepared,
  shared: Inheritance,
  onChosen: (legacy: Legacy) => void,
): Promise<Judged> {
  const race = new Race(computation, keyFor(computation.seed, 'search'), { mayCutCorners: true });
  const { main, policy, suspects, stopReason, ...legacy } = await (prepared.schedule
    ? asWritten(computation, race, prepared.schedule, shared)
    : planFor(computation, race, shared));
  computation.haveFirstAnswer();
  onChosen(legacy);
  const points = await race.worstPoints({ main, others: [] }, suspects, { mayRefine: false });
  computation.tellProgress({ phase: 'measuring' });
  const { outlookBatches } = shared;
  const measured = await Measurement.take(computation, {
    main,
    points,
    searched: race.sample,
    outlookBatches,
  });
  const detail = await measured.detail(main);
  return {
    result: {
      ...(policy && { policy }),
      invite: legacy.seating[0].map((person) => computation.names.ids[person]),
      worstCase: measured.judge(main).worstCase,
      search: race.describe(main),
      ...detail,
    },
    spreads: measured.outlooks.spreads(main),
    stopReason: computation.cutShort ?? stopReason,
    warnings: [...prepared.warnings, ...resultWarnings(computation, measured, detail)],
  };
}
