// How the search closed the gap between what the plan secures and what a rival could reach.
import type { Iteration } from '../../../../../schemas/plan.js';
import type { Content } from '../parts/content.js';
import { markup, PAGE_WIDTH, picture, type Markup, type Part } from '../parts/markup.js';
import { COLOURS } from '../parts/style.js';
import { counted, percent } from '../parts/words.js';
import { roundValues } from './axis.js';

const FRAME = { left: 46, right: PAGE_WIDTH - 20, top: 10, bottom: 150 };
/** A longer search is drawn at this many evenly spaced steps, and without dots. */
const MAX_STEPS = 120;
const MAX_DOTS = 40;

const SERIES = [
  {
    field: 'bestResponse',
    name: 'best rival against the hardest cases so far',
    stroke: markup`stroke="${COLOURS.orange}" stroke-width="2" stroke-dasharray="6 4"`,
    dot: markup`fill="#fff" stroke="${COLOURS.orange}" stroke-width="1.5"`,
  },
  {
    field: 'worstCase',
    name: 'the plan’s worst case',
    stroke: markup`stroke="${COLOURS.blue}" stroke-width="2"`,
    dot: markup`fill="${COLOURS.blue}"`,
  },
] as const;

function chart(iterations: Iteration[]): Markup {
  const { left, right, top, bottom } = FRAME;
  const last = iterations.length - 1;
  const count = Math.min(MAX_STEPS, iterations.length);
  const steps = Array.from({ length: count }, (_, i) => Math.round((i * last) / (count - 1)));
  const values = steps.flatMap((step) => SERIES.map(({ field }) => 100 * iterations[step][field]));
  const levels = roundValues(Math.min(95, ...values), Math.max(100, ...values), 5);
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const x = (step: number): number => left + 12 + ((right - left - 24) * step) / last;
  const y = (level: number): number => bottom - ((bottom - top) * (level - low)) / (high - low);

  const rules = levels.map(
    (level) => markup`<path d="M${left} ${y(level)}H${right}" stroke="${COLOURS.rule}"/>
      <text x="${left - 6}" y="${y(level) + 4}" text-anchor="end">${level}%</text>`,
  );
  const numbers = roundValues(1, last + 1, 15)
    .filter((number) => number >= 1 && number <= last + 1)
    .map((number) => markup`<text x="${x(number - 1)}" y="${bottom + 17}">${number}</text>`);
  const lines = SERIES.map(({ field, stroke, dot }) => {
    const at = steps.map((step) => [x(step), y(100 * iterations[step][field])]);
    return markup`<polyline points="${at.map(([px, py]) => markup`${px},${py} `)}" fill="none" ${stroke}/>
      ${count <= MAX_DOTS && at.map(([px, py]) => markup`<circle cx="${px}" cy="${py}" r="3.5" ${dot}/>`)}`;
  });
  const body = markup`<g fill="${COLOURS.muted}" text-anchor="middle">${rules}${numbers}
    <text x="${(left + right) / 2}" y="${bottom + 33}">step of the search</text></g>${lines}`;
  const description = `The plan’s worst case went from ${percent(iterations[0].worstCase)} to ${percent(iterations[last].worstCase)}`;
  const key = SERIES.toReversed().map(({ name, stroke, dot }) => {
    const sample = markup`<path d="M0 6H32" ${stroke}/><circle cx="16" cy="6" r="3.5" ${dot}/>`;
    return markup`<li>${picture(32, 12, 'Line', sample)} ${name}</li>`;
  });
  return markup`<figure>${picture(PAGE_WIDTH, bottom + 38, description, body)}
    <ul class="key">${key}</ul>
    <figcaption>When the lines meet, the search can find no better plan. They come from the search’s
      own simulations; the other figures were measured afresh, and the headline is for one list, so they can differ.</figcaption>
  </figure>`;
}

export function convergenceSection({ iterations, verdict }: Content): Part {
  if (!iterations) return false;
  const ending = verdict?.stopReason === 'converged' ? 'settled' : 'was stopped';
  return markup`<section id="convergence" class="whole">
    <h2>How the search went</h2>
    <p>The search ${ending} ${iterations.length > 0 ? `after ${counted(iterations.length, 'step')}` : 'before it finished a step'}.</p>
    ${iterations.length > 1 && chart(iterations)}
  </section>`;
}
