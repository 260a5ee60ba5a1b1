// Draws the network. Roles differ in shape and ties in pattern, so the picture also works in grey.
import type { CompiledWithNumbering } from '../../../../engine/model/compile.js';
import type { Content } from '../parts/content.js';
import { layOut } from '../../../dots.js';
import { markup, PAGE_WIDTH, picture, type Markup, type Part } from '../parts/markup.js';
import { COLOURS } from '../parts/style.js';
import { counted, headcount, named } from '../parts/words.js';
import { drawLabels, labelWidth } from './labels.js';
import { chooseScene, type SceneDot, type SceneLine, type Role, type Scene } from './scene.js';
import type { TieKinds } from './ties.js';

/** When there are more lines than this, they are drawn fainter and only the invitees' have arrowheads. */
const CROWDED = 500;
const STROKES = [
  { width: 1.6, dashes: 'none' },
  { width: 0.9, dashes: '4 3' },
  { width: 1, dashes: '1 3' },
];
const ROLES: Record<Role, string> = {
  other: 'others',
  alternate: 'alternate',
  attendee: 'has attended',
  invitee: 'invite next',
};

function shape({ role, seat, radius: r, x, y }: Omit<SceneDot, 'id'>): Markup {
  const { orange, blue, muted } = COLOURS;
  if (role === 'attendee') {
    return markup`<rect x="${x - r}" y="${y - r}" width="${2 * r}" height="${2 * r}" fill="${blue}" stroke="#fff"/>`;
  }
  if (role === 'alternate') {
    return markup`<path d="M${x - r} ${y}l${r} ${-r} ${r} ${r} ${-r} ${r}z" fill="#fff" stroke="${orange}" stroke-width="2"/>`;
  }
  return markup`<circle cx="${x}" cy="${y}" r="${r}" fill="${role === 'invitee' ? orange : muted}" stroke="#fff"/>${
    seat !== undefined &&
    markup`<text x="${x}" y="${y + 4}" text-anchor="middle" font-size="${seat > 99 ? 9 : 12}" font-weight="bold" fill="#fff">${seat}</text>`
  }`;
}

function stroke(kind: number, fromInvitee: boolean, scale = 1): Markup {
  const { width, dashes } = STROKES[kind];
  const colour = fromInvitee ? COLOURS.orange : COLOURS.muted;
  return markup`fill="none" stroke="${colour}" stroke-width="${width * (fromInvitee ? 1.3 : scale)}" stroke-dasharray="${dashes}"`;
}

function arrowhead({ source, target }: SceneLine): Markup {
  const angle = Math.atan2(source.y - target.y, source.x - target.x);
  const [x, y] = [
    target.x + target.radius * Math.cos(angle),
    target.y + target.radius * Math.sin(angle),
  ];
  const barb = (turn: number): Markup =>
    markup`L${x + 8 * Math.cos(angle + turn)} ${y + 8 * Math.sin(angle + turn)}`;
  return markup`M${x} ${y}${barb(0.38)}${barb(-0.38)}z`;
}

function drawLines(lines: SceneLine[], kinds: TieKinds, directed: boolean): Part {
  const room = Math.min(1, CROWDED / lines.length);
  const [fade, scale] = [0.3 + 0.5 * room, 0.7 + 0.3 * room];
  return [false, true].map((fromInvitee) => {
    const layer = lines.filter((line) => line.fromInvitee === fromInvitee);
    const paths = kinds.names.map((_, kind) => {
      const steps = layer
        .filter((line) => line.kind === kind)
        .map(({ source, target }) => markup`M${source.x} ${source.y}L${target.x} ${target.y}`);
      return (
        steps.length > 0 &&
        markup`<path class="ties" d="${steps}" ${stroke(kind, fromInvitee, scale)}/>`
      );
    });
    const hasHeads = directed && (fromInvitee || lines.length <= CROWDED);
    const heads = hasHeads ? layer.filter(({ oneWay }) => oneWay).map(arrowhead) : [];
    const colour = fromInvitee ? COLOURS.orange : COLOURS.muted;
    return markup`<g opacity="${fromInvitee ? '1' : fade.toFixed(2)}">${paths.reverse()}
      ${heads.length > 0 && markup`<path class="arrows" d="${heads}" fill="${colour}"/>`}</g>`;
  });
}

function key({ dots, lines }: Scene, kinds: TieKinds): Markup {
  const roles = (Object.keys(ROLES) as Role[]).reverse().flatMap((role) => {
    if (!dots.some((dot) => dot.role === role)) return [];
    const radius = { invitee: 8, attendee: 6, alternate: 6, other: 3.5 }[role];
    return markup`<li>${picture(18, 18, 'Mark', shape({ role, radius, x: 9, y: 9 }))} ${ROLES[role]}</li>`;
  });
  const sample = (kind: number, fromInvitee: boolean): Markup =>
    picture(20, 10, 'Line', markup`<path d="M0 5H20" ${stroke(kind, fromInvitee)}/>`);
  return markup`<ul class="key">${roles}
    ${kinds.names.map((name, kind) => markup`<li>${sample(kind, false)} ${named(name)} tie</li>`)}
    ${lines.some((line) => line.fromInvitee) && markup`<li>${sample(0, true)} an invitee’s tie</li>`}
  </ul>`;
}

function caption(scene: Scene, people: number, directed: boolean): Part[] {
  const { dots, lines, linesLeftOut, markedLeftOut } = scene;
  const isMarked = dots.some(({ role }) => role !== 'other');
  const centre = isMarked ? 'the marked people' : 'the people with the most ties';
  return [
    dots.length < people &&
      `The network is too large to draw whole. This is the part around ${centre}: ${dots.length} of ${headcount(people)}. `,
    markedLeftOut > 0 &&
      `It lacks ${markedLeftOut.toLocaleString('en')} of the invitees, attendees and alternates. `,
    linesLeftOut > 0 &&
      `To keep it readable, ${counted(linesLeftOut, 'line')} had to be left out, the weakest first. `,
    dots.some(({ seat }) => seat) && 'Numbers match the list of invitees. ',
    directed &&
      `An arrow points at the person who is influenced${lines.length > CROWDED ? ', and only the invitees’ one-way ties have one' : '; a line without one runs both ways'}. `,
    lines.length > 0 && 'People with ties in common are drawn close together. ',
  ];
}

export function networkSection(
  content: Content,
  compiled: CompiledWithNumbering,
  kinds: TieKinds,
): Markup {
  const scene = chooseScene(content, compiled, kinds);
  const { dots, lines } = scene;
  const { people } = compiled.model;
  const { directed } = content.problem.network;
  const { height, shelfTop } = layOut(scene, PAGE_WIDTH, (dot) => labelWidth(dot, dots.length));
  const isWhole = dots.length === people && scene.linesLeftOut === 0;
  const marks = Object.keys(ROLES).map((role) =>
    dots
      .filter((dot) => dot.role === role)
      .map((dot) => markup`<g class="${role}"><title>${dot.id}</title>${shape(dot)}</g>`),
  );
  const shelf =
    shelfTop !== undefined &&
    markup`<path d="M0 ${shelfTop}H${PAGE_WIDTH}" stroke="${COLOURS.rule}"/>
      <text y="${shelfTop + 16}" fill="${COLOURS.muted}">${isWhole ? 'No known ties' : 'No ties in this picture'}</text>`;
  const body = [drawLines(lines, kinds, directed), shelf, marks, drawLabels(scene, height)];
  return markup`<section id="network" class="whole">
    <h2>The network</h2>
    <figure>
      ${key(scene, kinds)}
      ${picture(PAGE_WIDTH, height, `A network of ${headcount(dots.length)}`, body)}
      <figcaption>${caption(scene, people, directed)}${kinds.rule}</figcaption>
    </figure>
  </section>`;
}
