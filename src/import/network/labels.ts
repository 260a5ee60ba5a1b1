// Checks people's labels. Rules match a value exactly, so "F" and "f " would be two groups.
import type { NearLabel } from '../../../schemas/import.js';
import { quote } from '../../common/words.js';
import { labelsOf, looseName } from '../../engine/model/groups.js';
import type { Listed } from '../read/draft.js';
import { groupBy, highestFirst } from '../reading/collections.js';
import type { Reading } from '../reading/reading.js';
import { wordsOf } from '../table/headings.js';
import { FEMALE, MALE } from '../table/vocabulary.js';
import { gapBetween, spelt } from './slips.js';

const GENDERS = [FEMALE, MALE].map((words) => new RegExp(`^${words}$`));
/** A label with more values than this names no groups whose spellings are worth comparing. */
const MAX_VALUES = 40;

/** The people who have one value of one label. */
type Group = { label: string; value: string; people: Listed[] };

/** The groups of each label, the largest first. */
function groupsOf(people: Listed[]): Group[][] {
  const all = people.flatMap((person) => labelsOf(person).map((pair) => ({ person, pair })));
  return [...groupBy(all, ({ pair }) => pair[0])].map(([label, own]) => {
    const byValue = [...groupBy(own, ({ pair }) => pair[1])];
    const values = highestFirst(byValue, ([, same]) => same.length);
    return values.map(([value, same]) => ({ label, value, people: same.map((one) => one.person) }));
  });
}

/** Gives a group's label another value, or takes it away if that is empty. */
function relabel({ label, value, people }: Group, meant: string): void {
  for (const person of value === meant ? [] : people) {
    if (label === 'group' && person.group === value) person.group = meant || undefined;
    if (person.labels?.[label] !== value) continue;
    const own = Object.entries({ ...person.labels, [label]: meant });
    person.labels = Object.fromEntries(own.filter(([, text]) => text));
  }
}

function mayMean(value: string, other: string): boolean {
  const genderOf = (text: string): number => GENDERS.findIndex((one) => one.test(wordsOf(text)));
  if (genderOf(value) >= 0 && genderOf(other) >= 0) return genderOf(value) === genderOf(other);
  // The signs of A+ and A- are all that tells them apart.
  if (/[+-]$/.test(value) || /[+-]$/.test(other)) return false;
  const gap = gapBetween(spelt(value), spelt(other));
  return gap === 0 || (gap <= 2 && /^\S{4,}$/.test(value)) || (value.length === 1 && gap === 3);
}

/** Applies aliases to one label's groups, and joins those that are spelt alike if the caller asked. */
function mergeGroups(groups: Group[], reading: Reading): void {
  const { mergeSimilarLabels: merges } = reading.options;
  const usual = new Map<string, string>();
  for (const group of groups) {
    const value = reading.aliasOf(group.value) ?? group.value;
    const key = looseName({ label: group.label, value: value.replace(/(?<=.)[.,;:!?]$/, '') });
    const meant = usual.get(key) ?? value;
    usual.set(key, meant);
    const example = `${quote(group.value)} ${merges ? 'to' : 'and'} ${quote(meant)}`;
    const reason = merges ? 'labels_merged' : 'similar_labels';
    if (meant !== value)
      group.people.forEach(() => reading.countAt(reason, example, ['mergeSimilarLabels', !merges]));
    relabel(group, merges ? meant : value);
  }
}

/** Settles the spelling of labels, and gives the values that may still be slips. */
export function settleLabels(people: Listed[], reading: Reading): NearLabel[] {
  for (const groups of groupsOf(people)) mergeGroups(groups, reading);
  const few = groupsOf(people).filter(({ length }) => length <= MAX_VALUES);
  return few.flatMap((groups) =>
    groups.flatMap(({ label, value, people: own }, at) => {
      const larger = groups.slice(0, at).map((other) => other.value);
      const candidates = larger.filter((other) => mayMean(value, other) || mayMean(other, value));
      if (candidates.length === 0) return [];
      if (spelt(value).key !== spelt(candidates[0]).key)
        reading.count('near_labels', `${quote(value)} for ${quote(candidates[0])}`);
      const rows = own.slice(0, 20).flatMap(({ row }) => row?.number ?? []);
      return { label, value, candidates, rows };
    }),
  );
}
