// Writes ids beside their dots, the most important first, wherever there is room.
import { markup, PAGE_WIDTH, type Markup } from '../parts/markup.js';
import { COLOURS } from '../parts/style.js';
import { shortened, textWidth } from '../parts/words.js';
import type { SceneDot, SceneLine, Role, Scene } from './scene.js';

/**
 * In a picture of up to this many people, everyone gets a label. In a larger one, only invitees,
 * attendees and alternates do.
 */
const LABEL_EVERYONE = 80;
const MAX_LETTERS = 16;
const FONTS: Record<Role, { size: number; weight: string; colour: string }> = {
  invitee: { size: 13, weight: 'bold', colour: COLOURS.ink },
  attendee: { size: 11.5, weight: 'bold', colour: COLOURS.blue },
  alternate: { size: 11.5, weight: 'normal', colour: COLOURS.ink },
  other: { size: 10, weight: 'normal', colour: COLOURS.muted },
};
/** A label tries these sides of its dot in order: right, left, above, below, and then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

/** A rectangle, given by its centre, half its width (`across`) and half its height (`down`). */
interface Box {
  x: number;
  y: number;
  across: number;
  down: number;
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.down + b.down;
}

function boxOf({ x, y, radius }: SceneDot): Box {
  return { x, y, across: radius, down: radius };
}

/** Returns a width that fits a dot's label even in a wide fallback font, or 0 if it gets no label. */
export function labelWidth({ id, role }: SceneDot, people: number): number {
  if (role === 'other' && people > LABEL_EVERYONE) return 0;
  const { size, weight } = FONTS[role];
  return size * textWidth(shortened(id, MAX_LETTERS)) * (weight === 'bold' ? 1.2 : 1.08);
}

function placesBeside(dot: SceneDot, width: number, height: number): Box[] {
  const [across, down] = [width / 2, FONTS[dot.role].size / 2];
  return SIDES.map(([dx, dy]) => {
    const reach = dx && dy ? 0.75 * dot.radius + 1 : dot.radius + 2.5;
    return { x: dot.x + dx * (reach + across), y: dot.y + dy * (reach + down), across, down };
  }).filter(
    ({ x, y }) => x >= across && x <= PAGE_WIDTH - across && y >= down && y <= height - down,
  );
}

/** Finds where the arrowheads of a dot's lines would be, so that its label can avoid them. */
function lineEnds(dot: SceneDot, lines: SceneLine[]): Box[] {
  return lines
    .filter(({ source, target }) => source === dot || target === dot)
    .map(({ source, target }) => {
      const other = source === dot ? target : source;
      const [angle, reach] = [Math.atan2(other.y - dot.y, other.x - dot.x), dot.radius + 7];
      const [x, y] = [dot.x + reach * Math.cos(angle), dot.y + reach * Math.sin(angle)];
      return { x, y, across: 2, down: 2 };
    });
}

function covered(box: Box, others: Box[]): number {
  return others.filter((other) => overlap(box, other)).length;
}

export function drawLabels({ dots, lines }: Scene, height: number): Markup[] {
  const order = Object.keys(FONTS);
  const taken = dots.filter(({ role }) => role !== 'other').map(boxOf);
  const plain = dots.filter(({ role }) => role === 'other').map(boxOf);
  const labelled = dots.filter((dot) => labelWidth(dot, dots.length) > 0);
  return labelled
    .sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role))
    .flatMap((dot) => {
      const ends = lineEnds(dot, lines);
      const [best] = placesBeside(dot, labelWidth(dot, dots.length), height)
        .filter((box) => covered(box, taken) === 0)
        .map((box) => ({ box, hidden: covered(box, plain), crossed: covered(box, ends) }))
        .sort((a, b) => a.hidden - b.hidden || a.crossed - b.crossed);
      // A label may cover someone's dot only if it names an invitee, an attendee or an alternate.
      if (!best || (dot.role === 'other' && best.hidden > 0)) return [];
      taken.push(best.box);
      const { size, weight, colour } = FONTS[dot.role];
      // The text is anchored at the end nearest its dot, so that a misjudged width never opens a
      // gap.
      const side = Math.sign(Math.round(best.box.x - dot.x));
      const anchor = ['end', 'middle', 'start'][side + 1];
      const [x, y] = [best.box.x - side * best.box.across, best.box.y + 0.35 * size];
      return markup`<text class="halo" x="${x}" y="${y}" text-anchor="${anchor}" font-size="${size}"
        font-weight="${weight}" fill="${colour}">${shortened(dot.id, MAX_LETTERS)}</text>`;
    });
}
