// Matches the labels of a matrix's columns to those of its rows, which a tool may spell otherwise.
import { KnownIds, respell } from '../table/ids.js';

const MAX_PREFIX = 20;

/** The prefix without which most of some labels are others, if it suits at least half. */
function prefixOf(labels: string[], others: string[]): string | undefined {
  const known = new KnownIds(others);
  const [first = ''] = labels;
  let [best, most] = [
    undefined as string | undefined,
    Math.min(labels.length, others.length) / 2 - 0.1,
  ];
  for (let length = 1; length < Math.min(first.length, MAX_PREFIX) && others.length > 0; length++) {
    const prefix = first.slice(0, length);
    if (/\d$/.test(prefix) && /\d/.test(first[length])) continue;
    const suited = labels.filter(
      (label) => label.startsWith(prefix) && known.find(label.slice(length)),
    );
    if (suited.length > most) [best, most] = [prefix, suited.length];
  }
  return best;
}

/** The id that each label stands for: its row's, or else the label as a row would spell it. */
export function matchLabels(labels: string[], ids: string[]): string[] {
  const open = new Set(ids);
  const matches = new Map<string, string>();
  const left = (): string[] => labels.filter((label) => !matches.has(label));
  const pair = (spell: (label: string) => string): void => {
    const known = new KnownIds([...open]);
    for (const label of left()) {
      const id = known.find(spell(label));
      if (id !== undefined && open.delete(id)) matches.set(label, id);
    }
  };
  for (const label of labels) if (open.delete(label)) matches.set(label, label);
  pair((label) => label);

  // R writes X7 for 7, and V1, V2, … for columns that have no names.
  const added = prefixOf(left(), [...open]);
  const lost = added === undefined ? (prefixOf([...open], left()) ?? '') : '';
  const spell = (label: string): string =>
    added !== undefined && label.startsWith(added)
      ? label.slice(added.length) || label
      : lost + label;
  pair(spell);
  const unnamed =
    labels.length === ids.length && labels.every((label, at) => label === `V${at + 1}`);
  if (unnamed && open.size > 0) return ids;
  const examples = [...matches]
    .slice(0, 20)
    .map(([label, id]): [string, string] => [spell(label), id]);
  return labels.map((label) => matches.get(label) ?? respell(spell(label), examples));
}
