// A cell for the ratio at each grid point. The worst one gets a frame.
import type { Content } from '../parts/content.js';
import { markup, PAGE_WIDTH, picture, type Markup, type Part } from '../parts/markup.js';
import { COLOURS } from '../parts/style.js';
import type { Unknowns } from '../parts/unknowns.js';
import { chance, joined, named, percent, points, textWidth } from '../parts/words.js';
import { foldCells, keyOf, type Axis, type Cells } from './cells.js';

/** One hue from light to dark, so that the order survives colour blindness and a grey printer. */
const SHADES = ['#f1f6fb', '#cfe1f2', '#9cc3e4', '#5b9fd0', '#1f66a6', '#0b3566'];
const FIRST_DARK_SHADE = 4;
const CELL_HEIGHT = 22;

/** The points of ratio that one shade spans: never so few that noise looks like a pattern. */
function bandFor({ lowest }: Cells): number {
  const floor = Math.min(...[...lowest.values()].map(({ ratio }) => Math.round(100 * ratio)));
  return [2, 3, 5, 10].find((band) => 100 - band * SHADES.length <= floor) ?? 15;
}

function shadeOf(ratio: number, band: number): number {
  const shortfall = 99 - Math.round(100 * ratio);
  return Math.max(0, Math.min(SHADES.length - 1, Math.floor(shortfall / band)));
}

function ticks({ values }: Axis): string[] {
  const written = (digits: number): string[] =>
    values.map((value) => String(Number((100 * value).toFixed(digits))));
  return [0, 1].map(written).find((all) => new Set(all).size === all.length) ?? written(2);
}

function worstMark(
  x: number,
  y: number,
  width: number,
  height: number,
  isBetween: boolean,
): Markup {
  const box = markup`x="${x}" y="${y}" width="${width}" height="${height}" fill="none"`;
  return markup`<rect ${box} stroke="#fff" stroke-width="6"/>
    <rect class="worst" ${box} stroke="${COLOURS.orange}" stroke-width="3.5" stroke-dasharray="${isBetween ? '5 2.5' : 'none'}"/>`;
}

function drawPanel(cells: Cells, panel: number, band: number): Markup {
  const [columns, rows, panels]: (Axis | undefined)[] = cells.axes;
  const [across, down] = [ticks(cells.axes[0]), rows ? ticks(rows) : ['']];
  const [left, top] = [rows ? 44 : 4, panels ? 22 : 4];
  const room = panels ? PAGE_WIDTH / (across.length > 7 ? 2 : 3) - 6 : PAGE_WIDTH;
  const width = Math.min(60, (room - left - 4) / across.length);
  const height = Math.max(CELL_HEIGHT, rows ? 110 / down.length : 0);
  const [middle, bottom] = [left + (width * across.length) / 2, top + height * down.length];
  let mark: Part;
  const boxes = down.map((_, row) =>
    across.map((_, column) => {
      const key = keyOf([column, row, panel]);
      const [x, y] = [left + column * width, bottom - (row + 1) * height];
      const box = markup`x="${x}" y="${y}" width="${width - 1}" height="${height - 1}"`;
      const outcome = cells.lowest.get(key);
      if (!outcome)
        return markup`<rect class="empty" ${box} fill="none" stroke="${COLOURS.rule}"/>`;
      if (key === cells.worst.key)
        mark = worstMark(x - 0.5, y - 0.5, width, height, cells.worst.isBetween);
      const shade = shadeOf(outcome.ratio, band);
      return markup`<rect ${box} fill="${SHADES[shade]}"/><text class="cell" x="${x + width / 2 - 0.5}" y="${y + height / 2 + 3.5}"${shade >= FIRST_DARK_SHADE && markup` fill="#fff"`}>${Math.round(100 * outcome.ratio)}</text>`;
    }),
  );
  const heading = panels && `${panels.unknown.title} at ${chance(panels.values[panel])}`;
  const footing = `${columns?.unknown.title}, %`;
  const body = markup`<g text-anchor="middle">
    ${heading && markup`<text x="${middle}" y="13" font-weight="bold">${heading}</text>`}
    <g font-size="11">${boxes}</g>${mark}
    <g fill="${COLOURS.muted}" font-size="11">
      ${across.map((tick, i) => markup`<text x="${left + (i + 0.5) * width}" y="${bottom + 14}">${tick}</text>`)}
      ${down.map((tick, i) => markup`<text x="${left - 6}" y="${bottom - (i + 0.5) * height + 4}" text-anchor="end">${tick}</text>`)}
    </g>
    <text x="${middle}" y="${bottom + 29}">${footing}</text>
    ${rows && markup`<text transform="translate(12 ${(top + bottom) / 2}) rotate(-90)">${rows.unknown.title}, %</text>`}
  </g>`;
  const widest = Math.max(width * across.length, 13 * textWidth(heading ?? footing));
  const description = `Heat map${heading ? ` for ${heading}` : ''}`;
  return picture(middle + widest / 2 + 4, bottom + 34, description, body);
}

function key(cells: Cells, band: number): Markup {
  const swatches = SHADES.map((colour, shade) => {
    const least = 100 - band * (shade + 1);
    const range =
      shade === 0
        ? `${least} or more`
        : shade === SHADES.length - 1
          ? `under ${least + band}`
          : `${least}–${least + band - 1}`;
    const swatch = markup`<rect width="16" height="14" fill="${colour}" stroke="${COLOURS.rule}"/>`;
    return markup`<li>${picture(16, 14, `Shade ${shade + 1}`, swatch)} ${range}</li>`;
  });
  const frame = picture(24, 18, 'Frame', worstMark(3, 3, 18, 12, cells.worst.isBetween));
  return markup`<ul class="key">${swatches}<li>${frame} worst case</li></ul>`;
}

function caption(cells: Cells, worst: Part): Markup {
  const errors = [...cells.lowest.values()].map(({ standardError }) => standardError);
  const typical = errors.sort((a, b) => a - b)[errors.length >> 1];
  const size = cells.axes.reduce((count, { values }) => count * values.length, 1);
  const isCut = cells.axes.some(({ unknown, values }) => values.some(unknown.isCutAt));
  const folded = cells.folded.map(({ title }) => named(title));
  return markup`<figcaption>${worst}
    ${cells.worst.isBetween && 'It lies between cells, so the frame is on the nearest.'}
    The map is coarser than the headline figure: a typical cell may be off by ${points(typical)}, so
    some may read lower than the worst case.
    ${folded.length > 0 && markup`Each cell shows the lowest figure found for any value of ${joined(folded)}, which had the least effect.`}
    ${isCut && 'The axes give the centre of a kind of tie. Its range is cut off at 0% and 100%, so near those its average is less extreme.'}
    ${cells.thinned && 'Each cell shows the lowest figure among the cases nearest to it.'}
    ${cells.lowest.size < size && 'Empty cells were not tried.'}
  </figcaption>`;
}

function heatMap({ map, verdict, subject }: Content, unknowns: Unknowns): Markup {
  if (unknowns.open.length === 0 || verdict?.search.method === 'givenPoint') {
    return markup`<p>Every chance was given as a single value, so there is no range to map.</p>`;
  }
  if (!map) {
    return markup`<p>There was no time to make the heat map for this page. An evaluation job can
      take longer, and its report has one.</p>`;
  }
  const cells = foldCells(map, unknowns);
  const band = bandFor(cells);
  const panels = cells.axes[2]?.values ?? [0];
  const { ratio, parameters } = map.worstCase;
  const worst = markup`The worst case, ${percent(ratio)}, is when ${unknowns.describe(parameters)}.`;
  return markup`<p>Each cell is one guess at the true chances. Its number is how well the ${subject} does
      there, as a percentage of a plan made for that very guess. Darker is worse.</p>
    <figure>
      <div class="panels">${panels.map((_, panel) => drawPanel(cells, panel, band))}</div>
      ${key(cells, band)}
      ${caption(cells, worst)}
    </figure>`;
}

export function heatMapSection(content: Content, unknowns: Unknowns): Part {
  if (!content.verdict) return false;
  return markup`<section id="heat-map" class="whole">
    <h2>If the chances turn out differently</h2>
    ${heatMap(content, unknowns)}
  </section>`;
}
