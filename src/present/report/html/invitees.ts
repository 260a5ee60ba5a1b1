// Whom to invite next and why, and who has been invited before.
import type { Pick as Invitee } from '../../../../schemas/invitation.js';
import type { CompiledWithNumbering } from '../../../engine/model/compile.js';
import { gainOf, groupsOf, howToRead, NO_SHOW, NO_TIES } from '../../invitee.js';
import { unitOf } from '../../verdict.js';
import type { Content } from './parts/content.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { isAbsent, type TieKinds } from './network/ties.js';
import { counted, headcount, joined, named, written } from './parts/words.js';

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
  if (total === 0) return NO_TIES;
  if (counts.length === 1) return `Has ${counted(total, 'tie')}.`;
  const parts = counts.flatMap((count, kind) =>
    count > 0 ? [markup`${count} ${named(kinds.names[kind])}`] : [],
  );
  if (parts.length === 1) return markup`Has ${parts} ${total === 1 ? 'tie' : 'ties'}.`;
  return markup`Has ${counted(total, 'tie')}: ${joined(parts)}.`;
}

function alternatesOf({ alternates, equalAlternates = [] }: Invitee): Part {
  const marked = alternates.map((id) => [
    named(id),
    equalAlternates.includes(id) && markup`<small class="equal"> (as good)</small>`,
  ]);
  return alternates.length > 0 ? joined(marked, ', ') : 'Nobody';
}

function inviteeTable(content: Content, compiled: CompiledWithNumbering, kinds: TieKinds): Markup {
  const { invite = [], picks } = content.next ?? {};
  const invitedBefore = new Set(content.problem.history?.flatMap(({ invited }) => invited));
  const attended = new Set(compiled.model.pastAttendees);
  const unit = unitOf(content.problem);
  const rows = invite.map((id, seat) => {
    const person = compiled.numbering.find(id, 'invalid_plan', '');
    const groups = groupsOf(compiled.numbering.people[person], content.problem);
    const pick = picks?.[seat];
    const past = attended.has(person)
      ? ' Has already attended.'
      : invitedBefore.has(id) && ` ${NO_SHOW}`;
    return markup`<tr>
      <td><span class="seat">${seat + 1}</span></td>
      <th scope="row">${named(id)}${groups.length > 0 && markup`<small>${written(groups)}</small>`}</th>
      <td>${content.include?.includes(id) && 'Included on request. '}${pick && `${gainOf(pick, unit)} `}${tiesOf(person, compiled, kinds)}${past}</td>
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
    ${Boolean(next?.picks?.length) && markup`<p class="aside">${howToRead(problem)}</p>`}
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
