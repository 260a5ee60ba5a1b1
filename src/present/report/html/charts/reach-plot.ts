// How many people hear, against the seats or the rounds of scenarios that differ in nothing else.
import type { ScenarioResult } from '../../../../../schemas/comparison.js';
import { markup, PAGE_WIDTH, picture, type Markup, type Part } from '../parts/markup.js';
import { COLOURS } from '../parts/style.js';
import { rough } from '../parts/words.js';
import { roundValues } from './axis.js';

const FRAME = { left: 56, right: PAGE_WIDTH - 90, top: 18, bottom: 220 };
/** Labels that are closer than this would overlap. */
const LINE_HEIGHT = 14;

const AXES = [
  { field: 'invitesPerRound', fixed: 'rounds', name: 'seats in each round' },
  { field: 'rounds', fixed: 'invitesPerRound', name: 'rounds' },
] as const;
type Axis = (typeof AXES)[number];

const SERIES = [
  { end: 'high', name: 'highest', dashes: '6 4' },
  { end: 'middle', name: 'middle', dashes: 'none' },
  { end: 'low', name: 'lowest', dashes: '2 3' },
] as const;

/** Finds the largest set of scenarios that differ only along one axis, in the order of that axis. */
function runAlong(
  { field, fixed }: Axis,
  scenarios: ScenarioResult[],
  kindOf: (one: ScenarioResult) => string,
): ScenarioResult[] {
  const planned = scenarios.filter(({ policy }) => policy);
  const runs = planned.map((first) => {
    const alike = planned.filter(
      (one) => one[fixed] === first[fixed] && kindOf(one) === kindOf(first),
    );
    return alike.filter((one, i) => alike.findIndex((other) => other[field] === one[field]) === i);
  });
  return runs
    .reduce((a, b) => (b.length > a.length ? b : a), [])
    .sort((a, b) => a[field] - b[field]);
}

function plot({ field, name }: Axis, run: ScenarioResult[], unit: string): Markup {
  const { left, right, top, bottom } = FRAME;
  const isKnown = run.every(({ outlook }) => outlook.low.mean === outlook.high.mean);
  const series = SERIES.filter(({ end }) => !isKnown || end === 'middle');
  const levels = roundValues(
    0,
    Math.max(1, ...run.flatMap(({ outlook }) => series.map(({ end }) => outlook[end].mean))),
    5,
  );
  const [first, last] = [run[0], run[run.length - 1]];
  const x = (one: ScenarioResult): number =>
    left + 24 + ((right - left - 48) * (one[field] - first[field])) / (last[field] - first[field]);
  const y = (level: number): number =>
    bottom - ((bottom - top) * level) / levels[levels.length - 1];

  const rules = levels.map(
    (level) => markup`<path d="M${left} ${y(level)}H${right}" stroke="${COLOURS.rule}"/>
      <text x="${left - 6}" y="${y(level) + 4}" text-anchor="end">${level.toLocaleString('en')}</text>`,
  );
  let above = -Infinity;
  const lines = series.map(({ end, name: label, dashes }) => {
    const at = run.map((one) => [x(one), y(one.outlook[end].mean)]);
    above = Math.max(above + LINE_HEIGHT, at[at.length - 1][1] + 4);
    return markup`<polyline points="${at.map(([px, py]) => markup`${px},${py} `)}" fill="none" stroke="${COLOURS.blue}" stroke-width="2" stroke-dasharray="${dashes}"/>
      ${at.map(([px, py]) => markup`<circle cx="${px}" cy="${py}" r="3.5" fill="${COLOURS.blue}"/>`)}
      <text x="${right - 12}" y="${above}" class="halo">${!isKnown && `${label}: `}${rough(last.outlook[end].mean)}</text>`;
  });
  const body = markup`<g fill="${COLOURS.muted}" text-anchor="middle">${rules}
    ${run.map((one) => markup`<text x="${x(one)}" y="${bottom + 17}">${one[field]}</text>`)}
    <text x="${(left + right) / 2}" y="${bottom + 34}">${name}</text>
    <text transform="translate(12 ${(top + bottom) / 2}) rotate(-90)">${unit} who hear</text></g>${lines}`;
  const description = `From ${first[field]} to ${last[field]} ${name}, those who hear in the middle case go from ${rough(first.outlook.middle.mean)} to ${rough(last.outlook.middle.mean)}`;
  return markup`<section class="whole plot">
    <h2>Reach against ${name}</h2>
    <figure>${picture(PAGE_WIDTH, bottom + 40, description, body)}
      <figcaption>${!isKnown && 'The lines are for every chance at its highest, its middle and its lowest.'} Where a line flattens, more adds little.</figcaption>
    </figure>
  </section>`;
}

/** `kindOf` is the same for scenarios with the same model and rules. */
export function reachPlots(
  scenarios: ScenarioResult[],
  kindOf: (one: ScenarioResult) => string,
  unit: string,
): Part[] {
  return AXES.map((axis) => {
    const run = runAlong(axis, scenarios, kindOf);
    return run.length > 1 && plot(axis, run, unit);
  });
}
