// The top of the page: how well the list does and how many hear, for a reader who knows none of our words.
import type { Prospects, Listing } from '../../../list.js';
import { NO_FORECAST, type Reach } from '../../../verdict.js';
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

function figureParts({ claim, aside, reach, fairness }: Prospects): Markup {
  return markup`<p class="lead">${written(claim)}</p><p class="aside">${aside}</p>
    ${reach && reachTiles(reach)}
    ${fairness && markup`<p id="fairness">${written(fairness)}</p>`}`;
}

export function summarySection({ subject }: Content, { figures, alerts }: Listing): Markup {
  const unjudged = markup`<p>There was no time to judge the ${subject} while this page was made. An evaluation
    job can take longer, and has a report of its own.</p>`;
  return markup`<section id="summary">
    ${figures ? figureParts(figures) : unjudged}
    ${CAUTION}
    ${alertList(alerts)}
  </section>`;
}
