// Chooses the people and ties to draw. Invitees, attendees and alternates are the marked people. In
// a network of more than a few hundred, only they and those near them are drawn.
import type { FlatModel } from '../../../../engine/model/model.js';
import type { CompiledWithNumbering } from '../../../../engine/model/compile.js';
import { MOST_DRAWN, type Dot } from '../../../dots.js';
import type { Content } from '../parts/content.js';
import { isAbsent, type TieKinds } from './ties.js';

/** A network of up to `whole` people is drawn in full, and `part` people of a larger one. */
export const MAX_PEOPLE = { whole: MOST_DRAWN.people, part: 400 };
/** The drawn part of a large network starts from at most this many, which leaves room for their friends. */
const MAX_STARTS = 50;
export const MAX_LINES = MOST_DRAWN.lines;

export type Role = 'invitee' | 'attendee' | 'alternate' | 'other';

export interface SceneDot extends Dot {
  id: string;
  role: Role;
  /** An invitee's number in the list. */
  seat?: number;
}

/** One line serves both arcs between two people. */
export interface SceneLine {
  source: SceneDot;
  target: SceneDot;
  kind: number;
  fromInvitee: boolean;
  oneWay: boolean;
}

export interface Scene {
  dots: SceneDot[];
  /** Lines from invitees come first, and then the stronger ties. */
  lines: SceneLine[];
  linesLeftOut: number;
  markedLeftOut: number;
}

function rolesOf(
  { next }: Content,
  { model, numbering }: CompiledWithNumbering,
): Map<number, Role> {
  const roles = new Map<number, Role>();
  const find = (id: string): number => numbering.find(id, 'invalid_plan', '');
  const give = (role: Role, people: Iterable<number> = []): void => {
    for (const person of people) if (!roles.has(person)) roles.set(person, role);
  };
  give('invitee', next?.invite.map(find));
  give('attendee', model.pastAttendees);
  give('alternate', next?.picks?.flatMap(({ alternates }) => alternates).map(find));
  return roles;
}

/**
 * Takes the marked people, then their neighbours, and so on outwards. People add one neighbour each
 * in turn, so that no hub crowds the rest out.
 */
function nearby(model: FlatModel, marked: number[]): number[] {
  const degree = (person: number): number => model.outStart[person + 1] - model.outStart[person];
  const everyone = Array.from({ length: model.people }, (_, person) => person);
  if (model.people <= MAX_PEOPLE.whole) return everyone;
  const starts =
    marked.length > 0 ? marked : everyone.sort((a, b) => degree(b) - degree(a)).slice(0, 10);
  const found = new Set(starts.slice(0, MAX_STARTS));
  for (let ring = [...found]; ring.length > 0;) {
    const before = found.size;
    for (let turn = 0; ring.length > 0 && found.size < MAX_PEOPLE.part; turn++) {
      ring = ring.filter((person) => turn < degree(person));
      for (const arc of ring.map((person) => model.outStart[person] + turn)) {
        if (found.size < MAX_PEOPLE.part && !isAbsent(model, arc)) found.add(model.arcTarget[arc]);
      }
    }
    ring = [...found].slice(before);
  }
  return [...found];
}

function radiusOf(role: Role, people: number): number {
  const plain = people <= 100 ? 4.5 : people <= 300 ? 3.5 : 2.6;
  return { invitee: 10, attendee: 7, alternate: 7, other: plain }[role];
}

function byImportance(a: SceneLine, b: SceneLine): number {
  return Number(b.fromInvitee) - Number(a.fromInvitee) || a.kind - b.kind;
}

export function chooseScene(
  content: Content,
  compiled: CompiledWithNumbering,
  kinds: TieKinds,
): Scene {
  const { model, names } = compiled;
  const roles = rolesOf(content, compiled);
  const people = nearby(model, [...roles.keys()]);
  const dots = new Map(
    people.map((person): [number, SceneDot] => {
      const [id, role] = [names.ids[person], roles.get(person) ?? 'other'];
      const seat = role === 'invitee' ? (content.next?.invite.indexOf(id) ?? 0) + 1 : undefined;
      return [person, { id, role, seat, radius: radiusOf(role, people.length), x: NaN, y: NaN }];
    }),
  );

  const pairs = new Map<number, SceneLine>();
  for (const [person, source] of dots) {
    for (let arc = model.outStart[person]; arc < model.outStart[person + 1]; arc++) {
      const other = model.arcTarget[arc];
      const target = dots.get(other);
      if (!target || isAbsent(model, arc)) continue;
      const pair = Math.min(person, other) * model.people + Math.max(person, other);
      const back = pairs.get(pair);
      const fromInvitee = source.role === 'invitee';
      const line = { source, target, kind: kinds.of(arc), fromInvitee, oneWay: !back };
      pairs.set(pair, back && byImportance(back, line) <= 0 ? { ...back, oneWay: false } : line);
    }
  }
  // Among equally important lines, each person's first comes before anyone's second. So when some
  // must be left out, everyone loses a fair share.
  const seen = new Map<SceneDot, number>();
  const lines = [...pairs.values()]
    .map((line) => {
      const turn = seen.get(line.source) ?? 0;
      seen.set(line.source, turn + 1);
      return { line, turn };
    })
    .sort((a, b) => byImportance(a.line, b.line) || a.turn - b.turn)
    .slice(0, MAX_LINES)
    .map(({ line }) => line);
  const markedLeftOut = [...roles.keys()].filter((person) => !dots.has(person)).length;
  return {
    dots: [...dots.values()],
    lines,
    linesLeftOut: pairs.size - lines.length,
    markedLeftOut,
  };
}
