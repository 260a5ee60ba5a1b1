// Turns people's labels into numbered groups.
import type { Person } from '../../../schemas/network.js';
import { refusal } from '../../common/messages/refusal.js';
import { checkLimit } from './limits.js';
import { sharedInts, type Memberships } from './model.js';

export interface GroupName {
  label: string;
  value: string;
}

/** Gives a person's value for a label. Their `group` field counts as the label called "group". */
export function labelOf({ labels, group }: Person, label: string): string | undefined {
  if (labels && Object.hasOwn(labels, label)) return labels[label];
  return label === 'group' ? group : undefined;
}

export function labelsOf({ labels, group }: Person): [label: string, value: string][] {
  const own = labels ? Object.entries(labels) : [];
  return group === undefined || labels?.group === group ? own : [...own, ['group', group]];
}

/** A key that is the same for groups whose values differ only in case or spacing. */
export function looseName({ label, value }: GroupName): string {
  return JSON.stringify([label, value.toLowerCase().replace(/\s+/g, '')]);
}

/** Orders groups by label and then value, comparing UTF-16 code units as for ids. */
export function byName(one: GroupName, other: GroupName): number {
  const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return order(one.label, other.label) || order(one.value, other.value);
}

/**
 * Whether a key of a request's map is short enough to repeat in an answer. No schema bounds the
 * length of keys.
 */
export function isName(name: string): boolean {
  return name.length > 0 && name.length <= 510 && [...name].length <= 255;
}

/** Every group that has anyone in it, in order. */
export function listGroups(nodes: Person[]): GroupName[] {
  const values = new Map<string, Set<string>>();
  nodes.forEach((node, at) => {
    if (node.group !== undefined && node.group !== labelOf(node, 'group')) {
      throw refusal('group_differs', `/network/nodes/${at}/group`);
    }
    for (const [label, value] of labelsOf(node)) {
      const known = values.get(label);
      if (!known && !isName(label)) {
        throw refusal('bad_label_name', `/network/nodes/${at}/labels`, { name: label });
      }
      values.set(label, (known ?? new Set<string>()).add(value));
    }
  });
  checkLimit('labels', values.size, '/network/nodes');
  const groups = [...values].flatMap(([label, all]) => [...all].map((value) => ({ label, value })));
  checkLimit('groups', groups.length, '/network/nodes');
  return groups.sort(byName);
}

export function readGroups(people: Person[], groups: GroupName[]): Memberships {
  const numbers = new Map(groups.map(({ label }) => [label, new Map<string, number>()]));
  groups.forEach(({ label, value }, number) => numbers.get(label)?.set(value, number));
  const groupStart = sharedInts(people.length + 1);
  const groupSizes = groups.map(() => 0);
  const memberships: number[] = [];
  for (let person = 0; person < people.length && groups.length > 0; person++) {
    for (const [label, value] of labelsOf(people[person])) {
      const group = numbers.get(label)?.get(value) ?? 0;
      groupSizes[group]++;
      memberships.push(group);
    }
    groupStart[person + 1] = memberships.length;
  }
  const groupOf = sharedInts(memberships.length);
  groupOf.set(memberships);
  return { groupStart, groupOf, groupSizes };
}
