// The least shortfall as an integer program: how many of each class to invite in each round.
import type { Column, Program } from './branch-and-bound.js';
import { MANY, type Completion, type Needs, type GroupBounds, type QuotaRules } from './needs.js';

/**
 * The later rounds are one round, so many times the size, if rounds' quotas are on two labels at most.
 * People are then edges between two sets of groups, and any choice of them can be dealt out evenly
 * among the rounds (de Werra's balanced edge colouring).
 */
function roundsOf(rules: QuotaRules, needs: Needs): (GroupBounds & { seats: number })[] {
  const { laterRounds } = needs;
  const { least, most } = rules.round;
  const bounded = rules.labels.filter((groups) =>
    groups.some((group) => least[group] > 0 || most[group] < MANY),
  );
  const times = bounded.length <= 2 ? Math.max(1, laterRounds) : 1;
  const later = {
    seats: times * rules.seats,
    least: least.map((count) => times * count),
    most: most.map((count) => times * count),
  };
  return [
    { seats: needs.seats, ...needs.round },
    ...Array.from({ length: laterRounds / times }, () => later),
  ];
}

export class ShortfallProgram implements Program {
  readonly limits: number[] = [];
  /** The first columns count invitations, and the rest how much of each minimum is met. */
  readonly columns: Column[] = [];
  /** The cost if no minimum is met at all. The program's value is what it saves of that. */
  readonly fullCost: number = 0;
  private readonly invitations: { round: number; kind: number }[] = [];
  private readonly minimums: { row: number; least: number; penalty: number }[] = [];

  constructor(
    rules: QuotaRules,
    private readonly needs: Needs,
  ) {
    const row = (limit: number): number => this.limits.push(limit) - 1;
    /** For each group, what inviting one of its people puts in the rows for a range. */
    const entriesFor = (
      { least, most }: GroupBounds,
      seats: number,
      penalty: number,
    ): Column['entries'][] =>
      least.map((_, group) => {
        const entries: Column['entries'] = most[group] < seats ? [[row(most[group]), 1]] : [];
        if (least[group] === 0) return entries;
        const minimum = { row: row(0), least: least[group], penalty };
        this.minimums.push(minimum);
        return [...entries, [minimum.row, -1]];
      });

    const allSeats = needs.seats + needs.laterRounds * rules.seats;
    const inCampaign = entriesFor(needs.campaign, allSeats, rules.penalty);
    const leftRows = new Map<number, number>();
    roundsOf(rules, needs).forEach((range, round) => {
      const seatRow = row(range.seats);
      const inRound = entriesFor(range, range.seats, rules.penalty + Number(round === 0));
      rules.classGroups.forEach((groups, kind) => {
        const isUseful = groups.some(
          (group) => range.least[group] + needs.campaign.least[group] > 0,
        );
        if (!isUseful || needs.left[kind] === 0) return;
        const leftRow = leftRows.get(kind) ?? row(needs.left[kind]);
        leftRows.set(kind, leftRow);
        const entries = groups.flatMap((group) => [...inRound[group], ...inCampaign[group]]);
        this.columns.push({
          value: 0,
          isWhole: true,
          entries: [[seatRow, 1], [leftRow, 1], ...entries],
        });
        this.invitations.push({ round, kind });
      });
    });
    for (const minimum of this.minimums) {
      this.columns.push({
        value: minimum.penalty,
        isWhole: false,
        entries: [
          [minimum.row, 1],
          [row(minimum.least), 1],
        ],
      });
      this.fullCost += minimum.penalty * minimum.least;
    }
  }

  completionOf(amounts: number[]): Completion {
    const [now, later] = [this.needs.left.map(() => 0), this.needs.left.map(() => 0)];
    const loads = this.limits.map(() => 0);
    this.invitations.forEach(({ round, kind }, column) => {
      (round === 0 ? now : later)[kind] += amounts[column];
      for (const [row, amount] of this.columns[column].entries)
        loads[row] += amount * amounts[column];
    });
    const cost = this.minimums.reduce(
      (sum, { row, least, penalty }) => sum + penalty * Math.max(0, least + loads[row]),
      0,
    );
    return { now, later, cost };
  }
}
