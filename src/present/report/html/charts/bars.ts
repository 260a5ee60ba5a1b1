// Tables of bars: the subject against the baselines, reach by group, and the chances of quotas.
import type { Estimate, Outlook } from '../../../../../schemas/outcome.js';
import type { Content } from '../parts/content.js';
import { markup, picture, type Markup, type Part } from '../parts/markup.js';
import { COLOURS } from '../parts/style.js';
import { BASELINES } from '../parts/trust.js';
import {
  amount,
  counted,
  groupName,
  headcount,
  MARGIN,
  percent,
  points,
  rule,
} from '../parts/words.js';

const WIDTH = 300;
const MAX_GROUPS = 20;

interface Bar extends Estimate {
  label: Part;
  colour: string;
  /** The text of an extra column, if the table has one. */
  more?: string;
}

/** Bars start at 0, and the track behind them ends at 100%. */
function barTable(headings: [label: string, figure: string, more?: string], bars: Bar[]): Markup {
  const most = Math.max(1, ...bars.map(({ mean }) => mean));
  const x = (share: number): number => (WIDTH * Math.max(0, Math.min(most, share))) / most;
  const rows = bars.map(({ label, mean, standardError, colour, more }) => {
    const [low, high] = [x(mean - MARGIN * standardError), x(mean + MARGIN * standardError)];
    const bar = markup`<rect y="2" width="${x(1)}" height="14" fill="#eceff3"/>
      <rect y="2" width="${x(mean)}" height="14" fill="${colour}"/>
      <path d="M${low} 5v8m0 -4H${high}m0 -4v8" stroke="${COLOURS.ink}" fill="none"/>`;
    const description = `${percent(mean)}, give or take ${points(standardError)}`;
    return markup`<tr><th scope="row">${label}</th><td>${picture(WIDTH + 1, 18, description, bar)}</td>
      <td class="number">${percent(mean)}</td>${headings[2] && markup`<td class="number">${more}</td>`}</tr>`;
  });
  return markup`<table class="bars">
    <thead><tr><th>${headings[0]}</th><th colspan="2" class="number">${headings[1]}</th>${headings[2] && markup`<th class="number">${headings[2]}</th>`}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

function allEnds(
  outlook: Outlook | undefined,
  written: (value: number) => string,
): string | undefined {
  return (
    outlook &&
    [outlook.low, outlook.middle, outlook.high].map(({ mean }) => written(mean)).join(' · ')
  );
}

export function baselineSection({ verdict, baselines, subject, areBaselinesQuick }: Content): Part {
  if (!verdict) return false;
  const bars = [
    {
      label: `This ${subject}`,
      colour: '#5b9fd0',
      ...verdict.worstCase,
      more: allEnds(verdict.outlook, amount),
    },
    ...baselines.map(({ name, worstCase, outlook }) => ({
      label: BASELINES[name],
      colour: '#b4bbc6',
      ...worstCase,
      more: allEnds(outlook, amount),
    })),
  ].map(({ ratio, ...bar }) => ({ ...bar, mean: ratio }));
  const isGiven = verdict.search.method === 'givenPoint';
  const reach = bars.every(({ more }) => more) ? 'Who hear, low to high' : undefined;
  const missing = (subject === 'baseline' ? 1 : 2) - baselines.length;
  return markup`<section id="baselines" class="whole">
    <h2>Against simpler ways to choose</h2>
    ${barTable(['Way of choosing', isGiven ? 'With the chances as given' : 'Its own worst case', reach], bars)}
    <p class="aside">100% is a plan that knew the true chances. The thin lines show the noise of simulation.
      ${areBaselinesQuick && baselines.length > 0 && 'The simpler ways had only a quick search, made for this page.'}
      ${missing > 0 && `There was no time to judge ${counted(missing, 'simpler way')}.`}</p>
  </section>`;
}

export function groupSection({ verdict }: Content): Part {
  if (!verdict?.groups.length) return false;
  const hasOutlooks = verdict.groups.every(({ outlook }) => outlook);
  const all = verdict.groups.map(({ label = 'group', group, people, share, outlook }) => ({
    name: label,
    label: markup`${groupName(label, group)} <span class="aside">${headcount(people)}</span>`,
    colour: '#5b9fd0',
    ...(hasOutlooks && outlook
      ? { ...outlook.middle, more: `${percent(outlook.low.mean)} to ${percent(outlook.high.mean)}` }
      : share),
  }));
  all.sort((a, b) => a.mean - b.mean);
  const bars = all
    .slice(0, MAX_GROUPS)
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  const rest = all.slice(MAX_GROUPS);
  return markup`<section id="groups" class="whole">
    <h2>Reach by group</h2>
    ${barTable(['Group, least reached first', 'Share reached', hasOutlooks ? 'From low to high' : undefined], bars)}
    <p class="aside">${hasOutlooks ? 'The bars are for the middle of every range.' : 'In the worst case.'} Use the shares to compare groups, not as a forecast.
      ${rest.length > 0 && `Not shown: ${counted(rest.length, 'group')} at ${percent(rest[0].mean)} or more.`}</p>
  </section>`;
}

export function quotaSection({ verdict }: Content): Part {
  if (!verdict?.quotas?.length) return false;
  const rows = verdict.quotas.map(
    (quota) =>
      markup`<tr><td>${rule(quota)}</td><td class="number">${percent(quota.chanceMet)}</td></tr>`,
  );
  return markup`<section id="quotas">
    <h2>The rules on who may lead</h2>
    <table><thead><tr><th>Rule</th><th class="number">Chance that it holds</th></tr></thead><tbody>${rows}</tbody></table>
    <p class="aside">At the lowest attendance. A rule for each round counts those invited, and one for the campaign those who come.</p>
  </section>`;
}
