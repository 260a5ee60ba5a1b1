// Checks people's labels. Rules match a value exactly, so "F" and "f " would be two groups.
import type { Person } from '../../../schemas/network.js';
import { tally } from '../../common/tally.js';
import { quote } from '../../common/words.js';
import { labelsOf, looseName } from '../../engine/model/groups.js';
import type { Reading } from '../reading/reading.js';

/** Gives the commonest of the values that are spelt like one. */
function usualIn(nodes: Person[]): (label: string, value: string) => string {
  const alike = new Map<string, string[]>();
  for (const [label, value] of nodes.flatMap(labelsOf)) {
    const key = looseName({ label, value });
    if (!alike.get(key)?.push(value)) alike.set(key, [value]);
  }
  const usual = new Map(
    [...alike].map(([key, values]) => [key, tally(values).sort((a, b) => b[1] - a[1])[0][0]]),
  );
  return (label, value) => usual.get(looseName({ label, value })) ?? value;
}

/** Notes each value that is spelt unusually, and respells it in place if the caller asked. */
export function settleLabels(nodes: Person[], reading: Reading): void {
  const { mergeSimilarLabels } = reading.options;
  const usualOf = usualIn(nodes);
  for (const node of nodes) {
    for (const [label, value] of labelsOf(node)) {
      const usual = usualOf(label, value);
      if (value === usual) continue;
      if (!mergeSimilarLabels) {
        reading.countAt('similar_labels', `${quote(value)} and ${quote(usual)}`, [
          'mergeSimilarLabels',
          true,
        ]);
        continue;
      }
      reading.countAt('labels_merged', `${quote(value)} to ${quote(usual)}`, [
        'mergeSimilarLabels',
        false,
      ]);
      if (node.labels?.[label] === value) node.labels = { ...node.labels, [label]: usual };
      if (label === 'group' && node.group === value) node.group = usual;
    }
  }
}
