// Checks a problem's quotas one by one, and sorts its people into classes.
import type { Warning } from '../../../schemas/common.js';
import type { Person } from '../../../schemas/network.js';
import type { Quota } from '../../../schemas/problem.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import { byName, labelOf, type GroupName } from './groups.js';
import { checkLimit } from './limits.js';
import { sharedInts, type Bounds, type Quotas } from './model.js';

/** A quota as it was sent, and its place in the request. */
export type QuotaName = Quota & Pick<Bounds, 'per'> & { at: number };

/** Lists the quotas in a fixed order, so that the order of the request does not matter. */
export function listQuotas(quotas: Quota[]): QuotaName[] {
  const listed = quotas.map((quota, at) => {
    if (quota.min === undefined && quota.max === undefined) {
      throw refusal('quota_unbounded', `/quotas/${at}`);
    }
    return { ...quota, per: quota.per ?? 'round', at };
  });
  return listed.sort(
    (a, b) =>
      byName(a, b) ||
      Number(a.per === 'campaign') - Number(b.per === 'campaign') ||
      (a.min ?? -1) - (b.min ?? -1) ||
      (a.max ?? -1) - (b.max ?? -1),
  );
}

export function readQuotas(
  listed: QuotaName[],
  people: Person[],
  lowestAttendance: number,
): Quotas | undefined {
  if (listed.length === 0) return undefined;
  const groups = listed.filter((quota, i) => i === 0 || byName(listed[i - 1], quota) !== 0);
  const labels = [...new Set(groups.map(({ label }) => label))];
  const classes = new Map<string, { number: number; groups: number[] }>();
  const personClass = sharedInts(people.length);
  const comers = groups.map(() => ({ people: 0, expected: 0 }));
  people.forEach((person, number) => {
    const own: number[] = [];
    groups.forEach(({ label, value }, group) => {
      if (labelOf(person, label) !== value) return;
      own.push(group);
      if (person.eligible === false) return;
      comers[group].people++;
      comers[group].expected += person.attendance ?? lowestAttendance;
    });
    const found = classes.get(own.join()) ?? { number: classes.size, groups: own };
    classes.set(own.join(), found);
    personClass[number] = found.number;
  });

  checkLimit('quotaClasses', classes.size, '/quotas');
  return {
    list: listed.map((quota) => ({
      group: groups.findIndex((group) => byName(group, quota) === 0),
      per: quota.per,
      // One more than there are people is as far out of reach as any number.
      min: Math.min(quota.min ?? 0, people.length + 1),
      max: quota.max ?? Infinity,
    })),
    groups: groups.map(({ label }, group) => ({
      label: labels.indexOf(label),
      absence: 1 - comers[group].expected / Math.max(1, comers[group].people),
    })),
    classGroups: [...classes.values()].map((one) => one.groups),
    personClass,
  };
}

/** For each group that has a quota, how many of some people are in it. */
export function countGroups(
  { groups, classGroups, personClass }: Quotas,
  people: Iterable<number>,
): number[] {
  const counts = groups.map(() => 0);
  for (const person of people)
    for (const group of classGroups[personClass[person]]) counts[group]++;
  return counts;
}

/** Warns of quotas on a value that nobody has, which is most often a misspelling. */
export function quotaWarnings(listed: QuotaName[], groups: GroupName[]): Warning[] {
  const idle = listed.filter((quota) => !groups.some((group) => byName(group, quota) === 0));
  return idle
    .filter((quota, i) => i === 0 || byName(idle[i - 1], quota) !== 0)
    .map(({ label, value }) => warning('quota_on_nobody', { label, value }));
}
