// How groups and quotas are named in a sentence.
import type { Quota } from '../../../schemas/problem.js';
import { quote } from '../words.js';
import type { Reader } from './reader.js';

export type Group = Pick<Quota, 'label' | 'value'>;

/** For staff as in "year 10", and for programmers with the label and the value quoted exactly. */
export function describeGroup(
  { label, value }: Group,
  { isStaff }: Pick<Reader, 'isStaff'>,
): string {
  if (isStaff) return `${label} ${value}`;
  return label === 'group'
    ? `the group ${quote(value)}`
    : `the group with ${quote(label)} ${quote(value)}`;
}

/** Follows a number of people, as in "from year 10" or "with gender girl". */
export function among(group: Group, reader: Pick<Reader, 'isStaff'>): string {
  const isPlace = !reader.isStaff || group.label === 'group' || /\d/.test(group.value);
  return `${isPlace ? 'from' : 'with'} ${describeGroup(group, reader)}`;
}

function boundsOf({ min, max }: Quota): string {
  if (min === max) return `exactly ${min}`;
  const bounds = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`];
  return bounds.filter(Boolean).join(' and ');
}

/** As in "at least 2 from year 10 in each round". */
export function describeQuota(quota: Quota, reader: Pick<Reader, 'isStaff'>): string {
  const scope = quota.per === 'campaign' ? 'in the campaign' : 'in each round';
  return `${boundsOf(quota)} ${among(quota, reader)} ${scope}`;
}

/** A quota's own fields, without whatever else the object has. */
export function quotaOf({ label, value, min, max, per }: Quota): Quota {
  return { label, value, min, max, per };
}
