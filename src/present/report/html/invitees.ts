// Whom to invite next and why, and who has been invited before.
import type { Seat } from '../../invitee.js';
import type { Listing } from '../../list.js';
import type { Content } from './parts/content.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { headcount, joined, named, written } from './parts/words.js';

const MAX_UNAVAILABLE = 50;
/** An id with more letters than this does not fit the usual column. */
const SHORT_ID = 14;

function listed(ids: string[]): Part {
  return ids.length > 0 ? joined(ids.map(named), ', ') : 'Nobody';
}

function inviteeTable(seats: Seat[]): Markup {
  const rows = seats.map(
    ({ id, groups, status, why, alternates }, seat) => markup`<tr>
      <td><span class="seat">${seat + 1}</span></td>
      <th scope="row">${named(id)}${groups.length > 0 && markup`<small>${written(groups)}</small>`}</th>
      <td class="why">${status && markup`<strong>${status}.</strong> `}${written(why)}</td>
      ${alternates && markup`<td>${written(alternates)}</td>`}
    </tr>`,
  );
  const headings = seats[0].alternates
    ? ['Invite', 'Why', 'Alternates, best first']
    : ['Invite', 'Ties'];
  return markup`<table class="invitees${seats.some(({ id }) => id.length > SHORT_ID) && ' long-ids'}">
    <thead><tr><th>No.</th>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

export function inviteeSection(
  { next, aboutNext, unavailable = [] }: Content,
  { title, seats, note, declined }: Listing,
): Markup {
  const away =
    unavailable.length > MAX_UNAVAILABLE ? headcount(unavailable.length) : listed(unavailable);
  return markup`<section id="invitees">
    <h2>${title}</h2>
    ${aboutNext && markup`<p>${aboutNext}</p>`}
    ${seats.length > 0 ? inviteeTable(seats) : note && markup`<p>${note}</p>`}    ${next && declined.length > 0 && markup`<p>Declined: ${listed(declined)}.</p>`}
    ${next && unavailable.length > 0 && markup`<p>Left out as unavailable: ${away}.</p>`}
    ${seats.length > 0 && note && markup`<p class="aside">${note}</p>`}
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
