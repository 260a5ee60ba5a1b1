// Whom to invite next and why, and who has been invited before.
import type { Pick as Invitee } from '../../schemas/invitation.js';
import type { CompiledWithNumbering } from '../model/compile.js';
import { labelOf } from '../model/groups.js';
import type { Content } from './parts/content.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { isAbsent, type TieKinds } from './network/ties.js';
import {
  amount,
  counted,
  groupName,
  headcount,
  joined,
  MARGIN,
  named,
  unitOf,
} from './parts/words.js';

/** A figure below this would be printed as 0.0. */
const NEGLIGIBLE = 0.05;
const MAX_UNAVAILABLE = 50;
/** An id with more letters than this does not fit the usual column. */
const SHORT_ID = 14;

function listed(ids: string[]): Part {
  return ids.length > 0 ? joined(ids.map(named), ', ') : 'Nobody';
}

function tiesOf(person: number, { model }: CompiledWithNumbering, kinds: TieKinds): Part {
  const counts = kinds.names.map(() => 0);
  for (let arc = model.outStart[person]; arc < model.outStart[person + 1]; arc++) {
    if (!isAbsent(model, arc)) counts[kinds.of(arc)]++;
  }
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return 'Has no known tie to pass the message along.';
  if (counts.length === 1) return `Has ${counted(total, 'tie')}.`;
  const parts = counts.flatMap((count, kind) =>
    count > 0 ? [markup`${count} ${named(kinds.names[kind])}`] : [],
  );
  if (parts.length === 1) return markup`Has ${parts} ${total === 1 ? 'tie' : 'ties'}.`;
  return markup`Has ${counted(total, 'tie')}: ${joined(parts)}.`;
}

function gainOf(
  { gain, gainError = 0, reachAlone, alreadyCovered, forQuota }: Invitee,
  unit: string,
): Part[] {
  const noise = MARGIN * gainError >= NEGLIGIBLE ? ` (± ${amount(MARGIN * gainError)})` : '';
  const added = gain < NEGLIGIBLE ? 'next to nothing' : `about ${amount(gain)} ${unit}${noise}`;
  return [
    forQuota && 'Chosen to meet a rule. ',
    `Adds ${added}`,
    alreadyCovered >= NEGLIGIBLE ? `, or ${amount(reachAlone)} if alone. ` : '. ',
  ];
}

function alternatesOf({ alternates, equalAlternates = [] }: Invitee): Part {
  const marked = alternates.map((id) => [
    named(id),
    equalAlternates.includes(id) && markup`<small class="equal"> (as good)</small>`,
  ]);
  return alternates.length > 0 ? joined(marked, ', ') : 'Nobody';
}

/** Only the labels that the rules speak of, as the page is handed round. */
function labelsShown({ problem }: Content): string[] {
  const { quotas = [], fairness } = problem;
  const used = [
    ...quotas.map(({ label }) => label),
    ...(fairness?.aversion && fairness.label ? [fairness.label] : []),
  ];
  return [...new Set(['group', ...used.sort()])];
}

function inviteeTable(content: Content, compiled: CompiledWithNumbering, kinds: TieKinds): Markup {
  const { invite = [], picks } = content.next ?? {};
  const invitedBefore = new Set(content.problem.history?.flatMap(({ invited }) => invited));
  const attended = new Set(compiled.model.pastAttendees);
  const unit = unitOf(compiled.model);
  const rows = invite.map((id, seat) => {
    const person = compiled.numbering.find(id, 'invalid_plan', '');
    const groups = labelsShown(content).flatMap((label) => {
      const value = labelOf(compiled.numbering.people[person], label);
      return value === undefined ? [] : [groupName(label, value)];
    });
    const pick = picks?.[seat];
    const past = attended.has(person)
      ? ' Has already attended.'
      : invitedBefore.has(id) && ' Was invited before and did not come.';
    return markup`<tr>
      <td><span class="seat">${seat + 1}</span></td>
      <th scope="row">${named(id)}${groups.length > 0 && markup`<small>${joined(groups, ', ')}</small>`}</th>
      <td>${content.include?.includes(id) && 'Included on request. '}${pick && gainOf(pick, unit)}${tiesOf(person, compiled, kinds)}${past}</td>
      ${pick && markup`<td>${alternatesOf(pick)}</td>`}
    </tr>`;
  });
  const headings = picks ? ['Invite', 'Why', 'Alternates, best first'] : ['Invite', 'Ties'];
  return markup`<table class="invitees${invite.some((id) => id.length > SHORT_ID) && ' long-ids'}">
    <thead><tr><th>No.</th>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

export function inviteeSection(
  content: Content,
  compiled: CompiledWithNumbering,
  kinds: TieKinds,
): Markup {
  const { next, aboutNext, problem, unavailable = [] } = content;
  const round = `round ${compiled.model.pastRounds + 1} of ${problem.rounds}`;
  const table = next?.invite.length
    ? inviteeTable(content, compiled, kinds)
    : markup`<p>Nobody ${next?.picks ? 'can be invited' : 'is to be invited'}.</p>`;
  const away =
    unavailable.length > MAX_UNAVAILABLE ? headcount(unavailable.length) : listed(unavailable);
  return markup`<section id="invitees">
    <h2>Whom to invite ${next ? `in ${round}` : 'next'}</h2>
    ${aboutNext && markup`<p>${aboutNext}</p>`}
    ${next && table}
    ${next && unavailable.length > 0 && markup`<p>Left out as unavailable: ${away}.</p>`}
    ${
      Boolean(next?.picks?.length) &&
      markup`<p class="aside">If someone cannot come, ask their alternates in order, skipping anyone who
      already has a seat${problem.quotas?.length ? '. If two cannot come, ask for a new list, so that the rules still hold' : ''}. “As good” means that our simulations cannot tell the two apart.
      What a person adds is how many more hear by the end, beyond those reached through earlier attendees and
      people higher on the list. It allows for the chance that they stay away, and is an average over the cases
      that the list was made for.</p>`
    }
  </section>`;
}

export function historySection({ problem: { history = [] } }: Content): Part {
  if (history.length === 0) return false;
  const rows = history.map(({ invited, attended }, round) => {
    const came = new Set(attended);
    return markup`<tr><th scope="row">${round + 1}</th><td>${listed(attended)}</td>
      <td>${listed(invited.filter((id) => !came.has(id)))}</td></tr>`;
  });
  return markup`<section id="history">
    <h2>Rounds so far</h2>
    <table>
      <thead><tr><th>Round</th><th>Attended</th><th>Invited, but did not come</th></tr></thead>
      <tbody>${rows}</tbody>
    </table>
  </section>`;
}
