// Whom to invite next and why, and who has been invited before.
import { counted } from '../../../common/words.js';
import type { Named, Seat } from '../../invitee.js';
import type { Listing, SiteList } from '../../list.js';
import type { Content } from './parts/content.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { headcount, joined, named, written } from './parts/words.js';

const MAX_UNAVAILABLE = 50;
/** An id with more letters than this does not fit the usual column. */
const SHORT_ID = 14;

function listed(ids: string[]): Part {
  return ids.length > 0 ? joined(ids.map(named), ', ') : 'Nobody';
}

function person({ id, shown, groups }: Named): Markup {
  return markup`<th scope="row">${named(id)}${shown.map((value) => markup`<span class="shown">${named(value)}</span>`)}${groups.length > 0 && markup`<small>${written(groups)}</small>`}</th>`;
}

/** `running` is printed over the table on every page that it runs to. */
function inviteeTable(seats: Seat[], running: Part): Markup {
  const rows = seats.map(
    (seat, at) => markup`<tr>
      <td><span class="seat">${at + 1}</span></td>
      ${person(seat)}
      <td class="why">${seat.status && markup`<strong>${seat.status}.</strong> `}${written(seat.why)}</td>
      ${seat.alternates && markup`<td>${written(seat.alternates)}</td>`}
    </tr>`,
  );
  const headings = seats[0].alternates
    ? ['Invite', 'Why', 'Alternates, best first']
    : ['Invite', 'Ties'];
  const isLong = seats.some(({ id, shown }) =>
    [id, ...shown].some(({ length }) => length > SHORT_ID),
  );
  return markup`<table class="invitees${isLong && ' long-ids'}">
    <thead><tr class="running" aria-hidden="true"><td colspan="${headings.length + 1}">${running}</td></tr>
      <tr><th>No.</th>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

function reserveList(reserves: Named[]): Part {
  const items = reserves.map(
    ({ id, shown, groups }) =>
      markup`<li>${[id, ...shown].map((text) => [named(text), ' '])}${groups.length > 0 && markup` <span class="aside">${written(groups)}</span>`}</li>`,
  );
  return (
    reserves.length > 0 &&
    markup`<p class="label">Reserves, best first</p><ol class="reserves">${items}</ol>`
  );
}

function sitePart({ name, seats, reserves }: SiteList, running: string): Markup {
  return markup`${name && markup`<h3>${written(name)}: ${counted(seats.length, 'seat')}</h3>`}
    ${seats.length > 0 && inviteeTable(seats, [named(running), name && [' · ', written(name)]])}
    ${reserveList(reserves)}`;
}

export function inviteeSection(
  { next, aboutNext, unavailable = [] }: Content,
  { title, sites, note, declined, mayName }: Listing,
  running: string,
): Markup {
  const away = unavailable.filter(mayName);
  const fell = sites.map(
    ({ name = [], seats }) => markup`${written(name)} ${seats.length.toLocaleString('en')}`,
  );
  return markup`<section id="invitees">
    <h2>${title}</h2>
    ${aboutNext && markup`<p>${aboutNext}</p>`}
    ${sites.length > 1 && markup`<p id="sites">How the seats fell: ${joined(fell)}.</p>`}
    ${sites.map((site) => sitePart(site, running))}
    ${next && declined.length > 0 && markup`<p>Declined: ${listed(declined)}.</p>`}
    ${next && away.length > 0 && markup`<p>Left out as unavailable: ${away.length > MAX_UNAVAILABLE ? headcount(away.length) : listed(away)}.</p>`}
    ${note && markup`<p class="aside">${note}</p>`}
  </section>`;
}

export function historySection({ problem: { history = [] } }: Content, { mayName }: Listing): Part {
  if (history.length === 0) return false;
  const rows = history.map(({ invited, attended }, round) => {
    const came = new Set(attended);
    return markup`<tr><th scope="row">${round + 1}</th><td>${listed(attended.filter(mayName))}</td>
      <td>${listed(invited.filter((id) => !came.has(id) && mayName(id)))}</td></tr>`;
  });
  return markup`<section id="history">
    <h2>Rounds so far</h2>
    <table>
      <thead><tr><th>Round</th><th>Attended</th><th>Invited, but did not come</th></tr></thead>
      <tbody>${rows}</tbody>
    </table>
  </section>`;
}
