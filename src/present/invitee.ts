// Why someone is on a list, and who may stand in.
import type { Pick as Invitee, Reply } from '../../schemas/invitation.js';
import type { Edge, Person } from '../../schemas/network.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { amount, counted, MARGIN } from '../common/words.js';
import { labelOf } from '../engine/model/groups.js';
import { contactsOf } from './people.js';
import { commas, groupPhrase, type Phrase } from './phrase.js';
import { unitOf } from './verdict.js';

/** A figure below this would be printed as 0.0. */
const NEGLIGIBLE = 0.05;
const MAX_KINDS = 3;

export const STATUSES = {
  new: 'New: not yet invited',
  waiting: 'Invited, no reply yet',
  accepted: 'Accepted',
  declined: 'Declined',
};

/** Whom to invite next. Only a policy's choice comes with picks. */
export interface Next {
  invite: string[];
  picks?: Invitee[];
}

function gainOf(
  { gain, gainError = 0, reachAlone, alreadyCovered, forQuota }: Invitee,
  unit: string,
): string {
  const noise = MARGIN * gainError >= NEGLIGIBLE ? ` (± ${amount(MARGIN * gainError)})` : '';
  const added = gain < NEGLIGIBLE ? 'next to nothing' : `about ${amount(gain)} ${unit}${noise}`;
  const differs = alreadyCovered >= NEGLIGIBLE && amount(reachAlone) !== amount(gain);
  const alone = differs ? `, or ${amount(reachAlone)} if alone` : '';
  return `${forQuota ? 'Chosen to meet a rule. ' : ''}Adds ${added}${alone}.`;
}

/** As in "Has 5 ties: 3 strong and 2 weak." Kinds are named if the network's ties are of a few. */
function tiesOf(ties: Edge[], kinds: string[]): Phrase {
  if (ties.length === 0) return ['Has no known tie to pass the message along.'];
  const parts = kinds.flatMap((name) => {
    const count = ties.filter(({ type }) => type === name).length;
    return count > 0 ? [[`${count} `, { name }]] : [];
  });
  if (parts.length === 0) return [`Has ${counted(ties.length, 'tie')}.`];
  if (parts.length === 1) return ['Has ', ...parts[0], ties.length === 1 ? ' tie.' : ' ties.'];
  return [
    `Has ${counted(ties.length, 'tie')}: `,
    ...commas(parts.slice(0, -1)),
    ' and ',
    ...parts[parts.length - 1],
    '.',
  ];
}

/** The kinds of tie that are worth naming, the strongest first. */
function kindsOf({ network, model }: Problem): string[] {
  const middle = (type: string): number => {
    const { min = 0, max = 0 } = model.edgeTypes?.[type]?.probability ?? {};
    return min + max;
  };
  const used = new Set(
    network.edges.map(({ type, probability }) => (probability === undefined ? type : undefined)),
  );
  const kinds = [...used].filter((type) => type !== undefined).sort();
  const areFew = !used.has(undefined) && kinds.length > 1 && kinds.length <= MAX_KINDS;
  return areFew ? kinds.sort((a, b) => middle(b) - middle(a)) : [];
}

export interface Seat {
  id: string;
  groups: Phrase;
  /** Once the list has gone out: their reply, or that they are new. */
  status?: string;
  why: Phrase;
  /** A written schedule has none. */
  alternates?: Phrase;
}

function alternatesOf({ alternates, equalAlternates = [] }: Invitee): Phrase {
  const marked = alternates.map((name) => [
    { name },
    equalAlternates.includes(name) ? ' (as good)' : '',
  ]);
  return marked.length > 0 ? commas(marked) : ['nobody'];
}

export function seatsOf(
  {
    problem,
    include = [],
    replies = [],
  }: { problem: PlanRequest; include?: string[]; replies?: Reply[] },
  { invite, picks }: Next,
): Seat[] {
  const { network, history = [] } = problem;
  const people = new Map(network.nodes.map((person) => [person.id, person]));
  const invitedBefore = new Set(history.flatMap(({ invited }) => invited));
  const attended = new Set(history.flatMap((round) => round.attended));
  const replyOf = new Map(replies.map(({ id, reply }) => [id, reply]));
  const contacts = contactsOf(network, invite, history);
  const [unit, kinds] = [unitOf(problem), kindsOf(problem)];
  return invite.map((id, seat) => {
    const pick = picks?.[seat];
    const past = attended.has(id)
      ? ' Has already attended.'
      : ' Was invited before and did not come.';
    return {
      id,
      status: replies.length > 0 ? STATUSES[replyOf.get(id) ?? 'new'] : undefined,
      groups: groupsOf(people.get(id) ?? { id }, problem),
      why: [
        include.includes(id) ? 'Included on request. ' : '',
        pick ? `${gainOf(pick, unit)} ` : '',
        ...tiesOf([...(contacts.get(id)?.values() ?? [])], kinds),
        attended.has(id) || invitedBefore.has(id) ? past : '',
      ],
      alternates: pick && alternatesOf(pick),
    };
  });
}

/** The labels that quotas and fairness speak of. */
export function labelsInRules({ quotas = [], fairness }: Partial<Problem>): string[] {
  const fair = fairness?.aversion && fairness.label ? [fairness.label] : [];
  return [...new Set([...quotas.map(({ label }) => label), ...fair])].sort();
}

/** Only `group` and the labels that the rules speak of, as a list is handed round. */
function groupsOf(person: Person, problem: Problem): Phrase {
  const groups = [...new Set(['group', ...labelsInRules(problem)])].flatMap((label) => {
    const value = labelOf(person, label);
    return value === undefined ? [] : [groupPhrase(label, value)];
  });
  return commas(groups);
}

export function howToRead({ quotas }: Problem): string {
  const rules = quotas?.length
    ? ' If two cannot come, ask for a new list, so that the rules still hold.'
    : '';
  return (
    `If someone cannot come, ask their alternates in order, skipping anyone who already has a seat.${rules} ` +
    '“As good” means that our simulations cannot tell the two apart. What a person adds is how many more ' +
    'hear by the end, beyond those reached through earlier attendees and people higher on the list. It allows ' +
    'for the chance that they stay away, and is an average over the cases that the list was made for.'
  );
}
