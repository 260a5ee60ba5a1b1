// A round's list with its figures, as the command prints it and the page shows it.
import type { Invitation } from '../../schemas/invitation.js';
import type { Plan, PlanRequest } from '../../schemas/plan.js';
import { counted } from '../common/words.js';
import { groupWarnings, quotaRisks } from '../engine/model/reach-warnings.js';
import { gainOf, groupsOf, howToRead, NO_SHOW, NO_TIES } from './invitee.js';
import { contactsOf } from './people.js';
import { commas, type Phrase } from './phrase.js';
import {
  doubts,
  expectedReach,
  fairnessNote,
  headline,
  isOneCase,
  unitOf,
  type Reach,
  type Verdict,
} from './verdict.js';

const MAX_ALERTS = 8;

export interface Listing {
  title: string;
  seats: { id: string; groups: Phrase; why: string; alternates: Phrase }[];
  howToRead: string;
  claim: Phrase;
  aside: string;
  reach?: Reach;
  fairness?: Phrase;
  alerts: string[];
}

function alertsOf({ warnings }: Invitation, verdict: Verdict): string[] {
  const all = [
    ...warnings,
    ...quotaRisks(verdict.quotas, warnings),
    ...groupWarnings(verdict.groups),
  ];
  const shown = all.slice(0, MAX_ALERTS).map(({ message }) => message);
  const more = all.length - shown.length;
  return more > 0 ? [...shown, `Not shown: ${counted(more, 'more warning')}.`] : shown;
}

/** `verdict` and `baselines` must have been measured from where the campaign stands. */
export function listingOf(
  problem: PlanRequest,
  invitation: Invitation,
  verdict: Verdict,
  baselines: Plan['baselines'] = [],
): Listing {
  const people = new Map(problem.network.nodes.map((person) => [person.id, person]));
  const invitedBefore = new Set(problem.history?.flatMap(({ invited }) => invited));
  const contacts = contactsOf(problem.network, invitation.invite, problem.history);
  const unit = unitOf(problem);
  const seats = invitation.picks.map((pick) => {
    const { id, alternates, equalAlternates = [] } = pick;
    const ties = contacts.get(id)?.size ?? 0;
    const reasons = [gainOf(pick, unit), ties > 0 ? `Has ${counted(ties, 'tie')}.` : NO_TIES];
    const marked = alternates.map((name) => [
      { name },
      equalAlternates.includes(name) ? ' (as good)' : '',
    ]);
    return {
      id,
      groups: groupsOf(people.get(id) ?? { id }, problem),
      why: [...reasons, ...(invitedBefore.has(id) ? [NO_SHOW] : [])].join(' '),
      alternates: marked.length > 0 ? commas(marked) : ['nobody'],
    };
  });
  return {
    title: `Whom to invite in round ${invitation.round} of ${problem.rounds}`,
    seats,
    howToRead: seats.length > 0 ? howToRead(problem) : 'Nobody can be invited.',
    ...headline(problem, verdict, 'list', invitation.round < problem.rounds),
    reach: verdict.outlook && expectedReach(problem, verdict.outlook, !isOneCase(verdict)),
    fairness: verdict.fairness && fairnessNote(problem, verdict.fairness),
    alerts: [...doubts(verdict, baselines), ...alertsOf(invitation, verdict)],
  };
}
