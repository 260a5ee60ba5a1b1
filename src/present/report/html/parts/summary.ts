// The top of the page: how well the list does and how many hear, for a reader who knows none of our words.
import type { Prospects, Listing } from '../../../list.js';
import { NO_FORECAST, type Reach } from '../../../verdict.js';
import { friendsNeeded } from './assumptions.js';
import type { Content } from './content.js';
import { markup, type Markup, type Part } from './markup.js';
import { named, written } from './words.js';

export const CAUTION = markup`<p class="caution"><strong>${NO_FORECAST.lead}</strong> ${NO_FORECAST.rest}</p>`;

export function alertList(alerts: string[]): Part {
  return (
    alerts.length > 0 &&
    markup`<ul class="alerts">${alerts.map((alert) => markup`<li>${named(alert)}</li>`)}</ul>`
  );
}

function reachTiles({ title, tiles }: Reach): Markup {
  return markup`<p class="label">${title}</p>
    <ul class="tiles">${tiles.map(({ figure, caption }) => markup`<li><strong>${figure}</strong> ${caption}</li>`)}</ul>`;
}

function figureParts(
  { rivals, claim, aside, reach, fairness }: Prospects,
  leftOut?: string,
): Markup {
  const [first = claim, ...others] = rivals;
  return markup`<p class="lead">${written(first)}</p>
    ${others.length > 0 && markup`<p>${others.map((one) => [written(one), ' '])}</p>`}
    ${reach && reachTiles(reach)}
    ${leftOut && markup`<p id="left-out">${leftOut}</p>`}
    <p>${first !== claim && written(claim)} <span class="aside">${aside}</span></p>
    ${fairness && markup`<p id="fairness">${written(fairness)}</p>`}`;
}

export function summarySection(content: Content, { figures, leftOut, alerts }: Listing): Markup {
  const { subject, site } = content;
  const unjudged = markup`<p>There was no time to judge the ${subject} while this page was made. An evaluation
    job can take longer, and has a report of its own.</p>`;
  return markup`<section id="summary">
    ${site !== undefined && markup`<p class="aside">The figures are for all the sites together.</p>`}
    ${figures ? figureParts(figures, leftOut) : unjudged}
    <p id="friends-needed">${friendsNeeded(content)}</p>
    ${CAUTION}
    ${alertList(alerts)}
  </section>`;
}
