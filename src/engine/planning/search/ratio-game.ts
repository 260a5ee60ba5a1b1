// The planner's game: rows are greedy policies, columns are points, and the payoff is the ratio.
import { itemsOf, only, type Game, type Mixture } from '../../game/game.js';
import { worth } from '../../game/risk.js';
import type { Point } from '../../model/axes.js';
import { blindTwinOf, respondTo, type Policy } from '../../policy/policy.js';
import type { Computation } from '../computation/computation.js';
import { settled } from '../computation/settled.js';
import type { Race } from './race.js';
import type { Subject } from '../../policy/subject.js';

export interface PolicyRow {
  policy: Policy;
  subject: Subject;
  /** The strategy of always following it. */
  alone: Mixture<Subject>;
  /** Whom it invites next. */
  invitees: number[];
}

/** How many of a sweep's worst points join the suspects. */
const NEW_SUSPECTS = 2;

export function subjectsOf(strategy: Mixture<PolicyRow>): Mixture<Subject> {
  return strategy.map(({ item, probability }) => ({ item: item.subject, probability }));
}

export class RatioGame implements Game<PolicyRow, Point> {
  readonly riskAversion: number;
  /** The points that are tried before the whole grid is swept. */
  readonly suspects: Set<Point>;
  private readonly rowsByBehaviour = new Map<string, PolicyRow>();

  constructor(
    private readonly computation: Computation,
    readonly race: Race,
  ) {
    this.riskAversion = computation.options.riskAversion ?? 0;
    this.suspects = new Set(race.corners);
  }

  /** Every row that has been made so far. */
  get rows(): PolicyRow[] {
    return [...this.rowsByBehaviour.values()];
  }

  midpoint(): Promise<PolicyRow> {
    const { computation } = this;
    return this.rowFor(computation.referenceAt(computation.grid.centre()).policy);
  }

  async payoffs(rows: PolicyRow[], columns: Point[]): Promise<number[][]> {
    const subjects = rows.map(({ subject }) => subject);
    await this.race.score('game', [{ subjects, points: columns }]);
    return subjects.map((subject) =>
      columns.map((point) => this.race.ratio('game', subject, point)),
    );
  }

  async bestResponse(adversary: Mixture<Point>): Promise<PolicyRow> {
    const row = await this.respond(adversary, this.riskAversion);
    // The row will be wanted at all of these points, and asking for them at once keeps the workers
    // busier.
    await this.payoffs([row], [...itemsOf(adversary), ...this.suspects]);
    return row;
  }

  async respond(adversary: Mixture<Point>, riskAversion: number): Promise<PolicyRow> {
    const { sampling } = this.computation;
    await this.payoffs([], itemsOf(adversary));
    const mixture = adversary.map(({ item: point, probability }) => {
      return { point, probability, reference: this.race.referenceWorth('game', point) };
    });
    const policy = respondTo(mixture, sampling.key, sampling.blocks, riskAversion);
    const twin = blindTwinOf(policy);
    if (!twin) return this.rowFor(policy);
    const rows = await settled([this.rowFor(policy), this.rowFor(twin)]);
    const [own, twins] = (await this.payoffs(rows, itemsOf(adversary))).map((ratios) =>
      worth(adversary, ratios, riskAversion),
    );
    return rows[Number(twins > own)];
  }

  async worstColumn(strategy: Mixture<PolicyRow>, enough: number): Promise<Point> {
    const { race, riskAversion } = this;
    const { contenders } = this.computation.effort;
    const subjects = subjectsOf(strategy);
    const rank = async (points: Point[]): Promise<Point[]> => {
      await this.payoffs(itemsOf(strategy), points);
      return race.rank('game', subjects, points, riskAversion);
    };

    const [suspect] = await rank([...this.suspects]);
    const payoffs = await this.payoffs(itemsOf(strategy), [suspect]);
    if (worth(strategy, payoffs.flat(), riskAversion) < enough) return suspect;

    await race.sweep.run(subjects, [], riskAversion);
    const ranked = await rank([
      ...new Set([suspect, ...race.sweep.contenders(subjects, contenders, riskAversion)]),
    ]);
    for (const point of ranked.slice(0, NEW_SUSPECTS)) this.suspects.add(point);
    return ranked[0];
  }

  /** With one round left, a policy is just the people whom it invites. */
  private async rowFor(policy: Policy): Promise<PolicyRow> {
    const adaptive = this.computation.subjectFor(policy);
    const invitees = await this.computation.open(adaptive);
    const subject = await this.computation.readyToPlay(adaptive);
    const isList = subject !== adaptive;
    const behaviour = JSON.stringify(isList ? invitees.toSorted((a, b) => a - b) : policy);
    const row = this.rowsByBehaviour.get(behaviour) ?? {
      policy,
      subject,
      alone: only(subject),
      invitees,
    };
    this.rowsByBehaviour.set(behaviour, row);
    return row;
  }
}
