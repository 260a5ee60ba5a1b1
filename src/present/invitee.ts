// Why someone is on a list, and who may stand in.
import type { Pick as Invitee } from '../../schemas/invitation.js';
import type { ShownPerson } from '../../schemas/import.js';
import type { Invitation, Reply } from '../../schemas/invitation.js';
import type { Person } from '../../schemas/network.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { tally } from '../common/tally.js';
import { amount, headcount } from '../common/words.js';
import { labelOf } from '../engine/model/groups.js';
import { siteOf, type Site } from '../engine/model/sites.js';
import { coveredOnlyBy, type Leaders } from './leaders.js';
import { commas, groupPhrase, type Phrase } from './phrase.js';
import { unitOf } from './verdict.js';

/** A figure below this would be printed as 0.0. */
const NEGLIGIBLE = 0.05;

export const STATUSES = {
  new: 'New: not yet invited',
  waiting: 'Invited, no reply yet',
  accepted: 'Accepted',
  declined: 'Declined',
};

/** Whom to invite next. Only a policy's choice comes with more than their ids. */
export type Next = Pick<Invitation, 'invite'> & Partial<Invitation>;

/** A person as staff see them on a list. */
export interface Named {
  id: string;
  /** Staff's own columns, such as a name. */
  shown: string[];
  groups: Phrase;
}

export interface Seat extends Named {
  /** Once the list has gone out: their reply, or that they are new. */
  status?: string;
  why: Phrase;
  /** The same without what they add, for a table that has a column for that. */
  reason: Phrase;
  /** How many more hear for their being invited. A written schedule does not say. */
  adds?: number;
  /** A written schedule has none. */
  alternates?: Phrase;
}

/** What a list is the list of. */
export interface Setting {
  problem: PlanRequest;
  include?: string[];
  replies?: Reply[];
  shown?: ShownPerson[];
}

/** The labels that quotas, fairness and sites speak of. */
export function labelsInRules({ quotas = [], fairness, siteLabel }: Partial<Problem>): string[] {
  const others = [fairness?.aversion ? fairness.label : undefined, siteLabel].filter(
    (one) => one !== undefined,
  );
  return [...new Set([...quotas.map(({ label }) => label), ...others])].sort();
}

/** A campaign that an earlier release stored has only the policy's own gain. */
export function addedBy({ middleGain, gain }: Invitee): number {
  return middleGain?.mean ?? gain;
}

/** Says who people are, and why they are on a list. */
export class Describer {
  private readonly people: Map<string, Person>;
  private readonly shown: Map<string, string[]>;
  /** A list is handed round, so it has only `group` and the labels that the rules speak of. Sites are its headings. */
  private readonly labels: string[];

  constructor(
    private readonly setting: Setting,
    readonly leaders: Leaders,
  ) {
    const { problem, shown = [] } = setting;
    this.people = new Map(problem.network.nodes.map((person) => [person.id, person]));
    this.shown = new Map(shown.map(({ id, values }) => [id, values.filter(Boolean)]));
    this.labels = [...new Set(['group', ...labelsInRules(problem)])].filter(
      (label) => label !== problem.siteLabel,
    );
  }

  siteOf(id: string): Site {
    return siteOf(this.people.get(id) ?? { id }, this.setting.problem);
  }

  named(id: string): Named {
    const groups = this.labels.flatMap((label) => {
      const value = this.valueOf(id, label);
      return value === undefined ? [] : [groupPhrase(label, value)];
    });
    return { id, shown: this.shown.get(id) ?? [], groups: commas(groups) };
  }

  seats({ invite, picks }: Next): Seat[] {
    const { problem, include = [], replies = [] } = this.setting;
    const { history = [] } = problem;
    const invitedBefore = new Set(history.flatMap(({ invited }) => invited));
    const attended = new Set(history.flatMap((round) => round.attended));
    const replyOf = new Map(replies.map(({ id, reply }) => [id, reply]));
    const unit = unitOf(problem);
    return invite.map((id, seat) => {
      const pick = picks?.[seat];
      const added =
        pick &&
        (addedBy(pick) < NEGLIGIBLE ? 'next to nothing' : `about ${amount(addedBy(pick))} ${unit}`);
      const past = attended.has(id)
        ? ' Has already attended.'
        : ' Was invited before and did not come.';
      const cause = include.includes(id)
        ? 'Included on request. '
        : pick?.forQuota
          ? 'Chosen to meet a rule. '
          : '';
      const reason = [cause, ...this.covers(id, Boolean(pick) && !cause)];
      const earlier = attended.has(id) || invitedBefore.has(id) ? past : '';
      return {
        ...this.named(id),
        status: replies.length > 0 ? STATUSES[replyOf.get(id) ?? 'new'] : undefined,
        why: [...reason, added ? ` Adds ${added}.` : '', earlier],
        reason: [...reason, earlier],
        adds: pick && addedBy(pick),
        alternates: pick && this.alternatesOf(pick),
      };
    });
  }

  private valueOf(id: string, label: string): string | undefined {
    return labelOf(this.people.get(id) ?? { id }, label);
  }

  /** As in " (mostly year 9)", for each label in which most of some people are alike. */
  private mostly(ids: string[]): Phrase {
    const groups = this.labels.flatMap((label) => {
      const [[value, count] = ['', 0]] = tally(ids.map((id) => this.valueOf(id, label))).sort(
        (a, b) => b[1] - a[1],
      );
      return count > ids.length / 2
        ? [{ phrase: groupPhrase(label, value), isAll: count === ids.length }]
        : [];
    });
    if (groups.length === 0) return [];
    return [
      ' (',
      groups.every(({ isAll }) => isAll) ? '' : 'mostly ',
      ...commas(groups.map(({ phrase }) => phrase)),
      ')',
    ];
  }

  /** Whom a leader covers that nobody else does. `isOnMerit` says that neither staff nor a rule put them there. */
  private covers(id: string, isOnMerit: boolean): Phrase {
    const friends = [...(this.leaders.friends.get(id) ?? [])];
    const own = coveredOnlyBy(id, this.leaders);
    const isCutOff = !this.leaders.reachable.has(id);
    if (friends.length === 0) {
      const why = isCutOff
        ? 'only because nobody else can reach them'
        : 'because they are unlikely to hear otherwise';
      return [`Has no known friend to tell.${isOnMerit ? ` Seated ${why}.` : ''}`];
    }
    const cutOff = isCutOff ? ' Could not hear from anyone else.' : '';
    const start = `A friend to ${headcount(friends.length)}`;
    const seconded =
      friends.filter((friend) => !this.leaders.friends.has(friend)).length - own.length;
    // Where one friend may not be enough, sharing friends with other leaders is a reason and no waste.
    if (this.setting.problem.model.reinforcement?.max && seconded > 0) {
      const only = own.length > 0 ? `, and for ${own.length} the only one` : '';
      return [
        start,
        ...this.mostly(friends),
        `. For ${seconded}, a second leader among their friends${only}.${cutOff}`,
      ];
    }
    if (own.length === 0)
      return [
        start,
        ...this.mostly(friends),
        `, who ${friends.length === 1 ? 'leads too or has' : 'all lead too or have'} another leader among their friends.${cutOff}`,
      ];
    const some =
      own.length < friends.length
        ? `${own.length} of them`
        : friends.length === 1
          ? 'that person'
          : 'all of them';
    return [
      `${start}. For ${some}`,
      ...this.mostly(own),
      `, the only leader among their friends.${cutOff}`,
    ];
  }

  private alternatesOf({ alternates, equalAlternates = [] }: Invitee): Phrase {
    const marked = alternates.map((id): Phrase => {
      const [name] = this.shown.get(id) ?? [];
      return [
        { name: id },
        ...(name ? [' ', { name }] : []),
        equalAlternates.includes(id) ? ' (as good)' : '',
      ];
    });
    return marked.length > 0 ? commas(marked) : ['nobody'];
  }
}

export function howToRead({ quotas }: Problem, hasReserves: boolean): string {
  const sentences = [
    'If someone cannot come, ask their alternates in order, skipping anyone who already has a seat.',
    hasReserves && 'When those run out, work down the reserves.',
    quotas?.length && 'If two cannot come, ask for a new list, so that the rules still hold.',
    '“As good” means that our simulations cannot tell the two apart.',
    'What a person adds is how many more hear by the end, themselves included, beyond those reached through earlier attendees and people chosen before them.',
    'It is for the middle of every range, and allows for the chance that they stay away.',
  ];
  return sentences.filter(Boolean).join(' ');
}
