// Settles who is in the network.
import type { ImportResult } from '../../../schemas/import.js';
import type { Person } from '../../../schemas/network.js';
import { quote } from '../../common/words.js';
import type { Draft, Listed } from '../read/draft.js';
import { refuseAt, type Advice } from '../reading/advice.js';
import { distinct } from '../reading/collections.js';
import { items } from '../reading/reading.js';
import { saysNobody } from '../table/answers.js';
import { applyAliases, joinAcrossScopes, mergeSimilarIds, partNamesakes } from './aliases.js';
import { settleLabels } from './labels.js';
import { checkPeople } from './signs.js';
import { findNearMatches } from './slips.js';

type Gathered = Pick<ImportResult, 'shown' | 'nearMatches' | 'nearLabels'>;

const OTHER_FATES = { keep: ['ineligible', 'drop'], ineligible: ['keep'], drop: [] };

/** Everyone, with those who have no row kept, barred or left out, and how many those are. */
function withOutsiders(draft: Draft): [people: Listed[], outsiders: number] {
  const { reading, listed, recipe } = draft;
  const { outsiders: fate = 'keep' } = reading.options;
  const inside = listed ?? (fate !== 'keep' && recipe.isSurvey ? draft.withRows : undefined);
  if (!inside && fate === 'ineligible') reading.warn('no_roster');
  if (!inside && fate === 'drop')
    throw refuseAt('/outsiders', 'needs_people', { option: 'outsiders', value: fate });
  const outside = new Set(inside && [...draft.ids].filter((id) => !inside.has(id)));
  const advice = OTHER_FATES[fate].map((other): Advice => ['outsiders', other]);
  for (const id of outside) reading.count(`outsiders_${fate}`, quote(id), ...advice);
  if (fate === 'drop')
    draft.drop('outsider_ties', ({ source, target }) => outside.has(source) || outside.has(target));
  const personOf = (id: string): Listed =>
    fate === 'ineligible' && outside.has(id)
      ? { id, eligible: false }
      : (listed?.get(id) ?? { id });
  const kept = [...draft.ids].filter((id) => fate !== 'drop' || !outside.has(id));
  return [kept.map(personOf), outside.size];
}

/** Labels people with the sheet of their own row or, where nobody has one, of a tie of theirs. */
function labelBySheet(people: Listed[], { ties, listed }: Draft, label: string): void {
  const sheets = new Map<string, string | undefined>();
  for (const { target, row } of listed ? [] : ties.toReversed()) sheets.set(target, row.sheet);
  for (const { source, row } of ties.toReversed()) sheets.set(source, row.sheet);
  for (const person of people) {
    const sheet = person.row?.sheet ?? sheets.get(person.id);
    if (sheet) person.labels = { ...person.labels, [label]: sheet };
  }
}

/** Everyone listed or named. The draft loses the ties of those who are left out. */
export function gatherPeople(draft: Draft): Gathered & { nodes: Person[]; outsiders: number } {
  const { reading, listed, sources } = draft;
  const { options } = reading;
  for (const [option, role] of Object.entries({ labelColumns: 'label', showColumns: 'shown' })) {
    const names = items(options[option as 'labelColumns' | 'showColumns']);
    if (names.some((name) => name !== options.sheetLabel) && !draft.hasRole(role))
      throw refuseAt(`/${option}`, 'needs_people', { option });
  }
  draft.ids = draft.everyone();
  const drop = (reason: 'nobody_assumed' | 'namesake_named', some: string[]): void => {
    for (const id of some) reading.count(reason, quote(id));
    draft.rename(new Map(some.map((id) => [id, ''])));
  };
  applyAliases(draft);
  // Someone called "none" who has no row of their own is nobody.
  const isNobody = (id: string): boolean =>
    !sources.has(id) && !listed?.has(id) && saysNobody(draft.partsOf(id)[1]);
  if (draft.isTyped) drop('nobody_assumed', [...draft.ids].filter(isNobody));
  if (options.mergeSimilarIds) mergeSimilarIds(draft);
  const ambiguous = distinct([...partNamesakes(draft), ...joinAcrossScopes(draft)]);
  checkPeople(draft);
  const nearMatches = findNearMatches(draft);
  drop('namesake_named', ambiguous);

  const [people, outsiders] = withOutsiders(draft);
  if (options.sheetLabel !== undefined) labelBySheet(people, draft, options.sheetLabel);
  const nearLabels = settleLabels(people, reading);
  // The first row of the aliases may be their header.
  for (const typed of [...reading.aliases.keys()].slice(1))
    if (!reading.aliasesUsed.has(typed)) reading.count('aliases_unused', quote(typed));
  const shown = people.flatMap(({ id, shown: values }) => (values ? [{ id, values }] : []));
  const nodes = people.map(({ row: _row, shown: _shown, ...node }) =>
    options.markInterviewed ? { ...node, interviewed: sources.has(node.id) } : node,
  );
  const near = Object.entries({ nearMatches, nearLabels }).filter(([, all]) => all.length > 0);
  return { nodes, outsiders, ...(options.showColumns && { shown }), ...Object.fromEntries(near) };
}
