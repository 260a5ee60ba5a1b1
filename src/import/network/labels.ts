// Checks people's labels. Rules match a value exactly, so "F" and "f " would be two groups.
import type { NearLabel } from '../../../schemas/import.js';
import { quote } from '../../common/words.js';
import { labelsOf, looseName } from '../../engine/model/groups.js';
import type { Listed } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import { wordsOf } from '../table/names.js';
import { FEMALE, MALE } from '../table/vocabulary.js';
import { gapBetween, spelt } from './names.js';

const GENDERS = [FEMALE, MALE].map((words) => new RegExp(`^${words}$`));
/** A label with more values than this names no groups whose spellings are worth comparing. */
const MAX_VALUES = 40;

/** Gives a person's label another value, or takes it away if that is empty. */
function relabel(person: Listed, label: string, old: string, value: string): void {
  const own = Object.entries(person.labels ?? {}).map(([name, text]) => [
    name,
    name === label && text === old ? value : text,
  ]);
  if (person.labels) person.labels = Object.fromEntries(own.filter(([, text]) => text));
  if (label === 'group' && person.group === old) person.group = value || undefined;
}

/** For each label, its values with the people who have them, the commonest first. */
function groupsOf(people: Listed[]): [label: string, values: [string, Listed[]][]][] {
  const labels = new Map<string, Map<string, Listed[]>>();
  for (const person of people) {
    for (const [label, value] of labelsOf(person)) {
      const values = labels.get(label) ?? new Map<string, Listed[]>();
      if (!values.get(value)?.push(person)) labels.set(label, values.set(value, [person]));
    }
  }
  return [...labels].map(([label, values]) => [
    label,
    [...values].sort((a, b) => b[1].length - a[1].length),
  ]);
}

function mayMeanTheSame(value: string, other: string): boolean {
  const [one, two] = [value, other].map((text) =>
    GENDERS.findIndex((words) => words.test(wordsOf(text))),
  );
  if (one >= 0 && two >= 0) return one === two;
  // The signs of A+ and A- are all that tells them apart.
  if (/[+-]$/.test(value) || /[+-]$/.test(other)) return false;
  const gap = gapBetween(spelt(value), spelt(other));
  return (
    gap === 0 ||
    (gap <= 2 && value.length > 3 && !/\s/.test(value)) ||
    (value.length === 1 && gap === 3)
  );
}

/** Applies aliases, joins values that are spelt alike if the caller asked, and gives those that may be slips. */
export function settleLabels(people: Listed[], reading: Reading): NearLabel[] {
  const { mergeSimilarLabels } = reading.options;
  for (const [label, values] of groupsOf(people)) {
    const usual = new Map<string, string>();
    for (const [typed, own] of values) {
      const alias = reading.aliases.get(typed);
      if (alias !== undefined) reading.aliasesUsed.add(typed);
      const key = looseName({ label, value: (alias ?? typed).replace(/(?<=.)[.,;:!?]$/, '') });
      const meant = usual.get(key) ?? alias ?? typed;
      usual.set(key, meant);
      const isAlike = meant !== (alias ?? typed);
      for (const person of own) {
        if (isAlike && mergeSimilarLabels)
          reading.countAt('labels_merged', `${quote(typed)} to ${quote(meant)}`, [
            'mergeSimilarLabels',
            false,
          ]);
        else if (isAlike)
          reading.countAt('similar_labels', `${quote(typed)} and ${quote(meant)}`, [
            'mergeSimilarLabels',
            true,
          ]);
        if (meant !== typed)
          relabel(person, label, typed, mergeSimilarLabels ? meant : (alias ?? typed));
      }
    }
  }
  return groupsOf(people).flatMap(([label, values]) =>
    (values.length > MAX_VALUES ? [] : values).flatMap(([value, own], at) => {
      const candidates = values
        .slice(0, at)
        .map(([other]) => other)
        .filter((other) => mayMeanTheSame(value, other) || mayMeanTheSame(other, value));
      if (candidates.length === 0) return [];
      if (spelt(value).key !== spelt(candidates[0]).key)
        reading.count('near_labels', `${quote(value)} for ${quote(candidates[0])}`);
      return [
        {
          label,
          value,
          candidates,
          rows: own.slice(0, 20).flatMap(({ row }) => row?.number ?? []),
        },
      ];
    }),
  );
}
