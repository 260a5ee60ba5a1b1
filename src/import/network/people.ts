// Settles who is in the network.

import { quote } from '../../common/words.js';
import { spelling } from '../evidence/known-ids.js';
import { refuseAt, type Advice } from '../reading/advice.js';
import { filledIn, type Draft, type Listed } from '../reading/draft.js';
import { checkLimit } from '../reading/limits.js';
import { items, type Reading } from '../reading/reading.js';
import { saysNobody } from '../table/answers.js';
import { settleLabels } from './labels.js';
import { dropTies } from './pairs.js';
import { checkPeople } from './signs.js';

const OTHER_FATES: Record<string, Advice[]> = {
  keep: [
    ['outsiders', 'ineligible'],
    ['outsiders', 'drop'],
  ],
  ineligible: [['outsiders', 'keep']],
  drop: [],
};

function everyoneIn({ listed, ties, unattached = new Set() }: Draft): Set<string> {
  const ids = new Set(listed?.keys());
  for (const tie of ties) checkLimit('people', ids.add(tie.source).add(tie.target).size);
  for (const id of unattached) checkLimit('people', ids.add(id).size);
  return ids;
}

/** Someone called "none" who has no row of their own is nobody. */
function dropNobodies(ids: Set<string>, draft: Draft, reading: Reading): void {
  if (draft.unit !== 'row' || draft.layout === 'matrix') return;
  const nobodies = new Set(
    [...ids].filter((id) => saysNobody(id) && !draft.listed?.has(id) && !draft.sources?.has(id)),
  );
  if (nobodies.size === 0) return;
  for (const id of nobodies) {
    ids.delete(id);
    reading.count('nobody_assumed', quote(id));
  }
  draft.ties = draft.ties.filter(({ target }) => !nobodies.has(target));
}

/** Gives ids that are spelt alike the spelling of their own row, or else the commonest. */
function mergeSimilarIds(ids: Set<string>, draft: Draft, reading: Reading): void {
  const { listed, sources, ties } = draft;
  const uses = new Map<string, number>();
  for (const { source, target } of ties) {
    for (const id of [source, target]) uses.set(id, (uses.get(id) ?? 0) + 1);
  }
  const claim = (id: string): number =>
    listed?.has(id)
      ? Infinity
      : (uses.get(id) ?? 0) + (sources?.has(id) && draft.survey ? ties.length : 0);
  const best = new Map<string, string>();
  for (const id of ids) {
    const other = best.get(spelling(id));
    if (other === undefined || claim(id) > claim(other)) best.set(spelling(id), id);
  }
  const renamed = new Map<string, string>();
  for (const id of ids) {
    const kept = best.get(spelling(id)) ?? id;
    if (kept === id) continue;
    renamed.set(id, kept);
    ids.delete(id);
    reading.count(
      'ids_merged',

      `${quote(id)} to ${quote(kept)}`,
    );
    if (sources?.delete(id)) sources.add(kept);
    const person = listed?.get(id);
    if (person && listed?.delete(id))
      listed.set(kept, { ...filledIn(listed.get(kept), person), id: kept });
  }
  for (const tie of ties) {
    tie.source = renamed.get(tie.source) ?? tie.source;
    tie.target = renamed.get(tie.target) ?? tie.target;
  }
}

/** Who has a row of their own. In a survey with a row for each tie, the respondents do, if asked. */
function insiders(
  { listed, sources, survey }: Draft,
  reading: Reading,
): { has(id: string): boolean } | undefined {
  const { outsiders = 'keep' } = reading.options;
  if (listed || outsiders === 'keep') return listed;
  if (survey) return sources;
  if (outsiders === 'ineligible') return void reading.warn('no_roster');
  throw refuseAt('/outsiders', 'needs_people', { option: 'outsiders', value: 'drop' });
}

/** Everyone listed or named. The draft loses the ties of those who are left out. */
export function gatherPeople(
  draft: Draft,
  reading: Reading,
): { people: Listed[]; outsiders: number } {
  const { outsiders: fate = 'keep' } = reading.options;
  const ids = everyoneIn(draft);
  dropNobodies(ids, draft, reading);
  if (reading.options.mergeSimilarIds) mergeSimilarIds(ids, draft, reading);
  checkPeople(ids, draft, reading);

  const inside = insiders(draft, reading);
  const nodes: Listed[] = [];
  let outsiders = 0;

  for (const id of ids) {
    if (!inside || inside.has(id)) {
      nodes.push(draft.listed?.get(id) ?? { id });
      continue;
    }
    outsiders++;
    reading.count(`outsiders_${fate}`, quote(id), ...OTHER_FATES[fate]);
    if (fate !== 'drop') nodes.push(fate === 'keep' ? { id } : { id, eligible: false });
  }
  if (inside && fate === 'drop') {
    dropTies(
      draft,
      reading,
      'outsider_ties',

      (tie) => !inside.has(tie.source) || !inside.has(tie.target),
    );
  }
  for (const [option, role] of [
    ['labelColumns', 'label'],
    ['showColumns', 'shown'],
  ] as const) {
    if (
      items(reading.options[option]).length > 0 &&
      !reading.columns.some((column) => column.role === role)
    )
      throw refuseAt(`/${option}`, 'needs_people', { option });
  }
  settleLabels(nodes, reading);
  if (!reading.options.markInterviewed) return { people: nodes, outsiders };
  const marked = nodes.map((node) => ({
    ...node,
    interviewed: draft.sources?.has(node.id) ?? false,
  }));
  return { people: marked, outsiders };
}
