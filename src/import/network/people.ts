// Settles who is in the network.
import type { ImportResult } from '../../../schemas/import.js';
import type { Person } from '../../../schemas/network.js';
import { quote } from '../../common/words.js';
import { refuseAt, type Advice } from '../reading/advice.js';
import type { Draft, Listed } from '../reading/draft.js';
import { checkFileLimit } from '../reading/limits.js';
import { items, type Reading } from '../reading/reading.js';
import { saysNobody } from '../table/answers.js';
import { settleLabels } from './labels.js';
import {
  applyAliases,
  findNearMatches,
  joinAcrossScopes,
  mergeSimilarIds,
  rename,
  withRows,
} from './names.js';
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

/** Who counts as an insider, or undefined if everyone does. */
function insiders(draft: Draft, reading: Reading): { has(id: string): boolean } | undefined {
  const { outsiders = 'keep' } = reading.options;
  if (draft.listed || outsiders === 'keep') return draft.listed;
  if (draft.survey) return withRows(draft);
  if (outsiders === 'ineligible') return void reading.warn('no_roster');
  throw refuseAt('/outsiders', 'needs_people', { option: 'outsiders', value: 'drop' });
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

type Gathered = { nodes: Person[]; outsiders: number } & Pick<
  ImportResult,
  'shown' | 'nearMatches' | 'nearLabels'
>;

/** Everyone listed or named. The draft loses the ties of those who are left out. */
export function gatherPeople(draft: Draft, reading: Reading): Gathered {
  const { options } = reading;
  const { outsiders: fate = 'keep', sheetLabel } = options;
  for (const [option, role] of [
    ['labelColumns', 'label'],
    ['showColumns', 'shown'],
  ] as const) {
    const isAsked = items(options[option]).some((name) => name !== sheetLabel);
    if (isAsked && !reading.hasRole(role)) throw refuseAt(`/${option}`, 'needs_people', { option });
  }
  const ids = new Set(draft.listed?.keys());
  for (const tie of draft.ties) checkFileLimit('people', ids.add(tie.source).add(tie.target).size);
  for (const id of draft.unattached) checkFileLimit('people', ids.add(id).size);
  const drop = (reason: 'nobody_assumed' | 'namesake_named', some: string[]): void => {
    for (const id of some) reading.count(reason, quote(id));
    rename(ids, draft, new Map(some.map((id) => [id, ''])));
  };

  applyAliases(ids, draft, reading);
  // Someone called "none" who has no row of their own is nobody.
  const isNobody = (id: string): boolean =>
    saysNobody(options.idsWithin ? id.slice(id.indexOf('/') + 1) : id) &&
    !draft.listed?.has(id) &&
    !draft.sources.has(id);
  if (draft.unit === 'row' && draft.layout !== 'matrix')
    drop('nobody_assumed', [...ids].filter(isNobody));
  if (options.mergeSimilarIds) mergeSimilarIds(ids, draft, reading);
  const ambiguous = joinAcrossScopes(ids, draft, reading);
  checkPeople(ids, draft, reading);
  const nearMatches = findNearMatches(ids, draft, reading);
  drop('namesake_named', ambiguous);

  const inside = insiders(draft, reading);
  const people: Listed[] = [];
  let outsiders = 0;
  for (const id of ids) {
    const isInside = !inside || inside.has(id);
    if (!isInside) reading.count(`outsiders_${fate}`, quote(id), ...OTHER_FATES[fate]);
    outsiders += Number(!isInside);
    if (isInside || fate === 'keep') people.push(draft.listed?.get(id) ?? { id });
    else if (fate === 'ineligible') people.push({ id, eligible: false });
  }
  if (inside && fate === 'drop')
    dropTies(
      draft,
      reading,
      'outsider_ties',
      (tie) => !inside.has(tie.source) || !inside.has(tie.target),
    );
  if (sheetLabel !== undefined) labelBySheet(people, draft, sheetLabel);
  const nearLabels = settleLabels(people, reading);
  // The first row of the aliases may be their header.
  for (const typed of [...reading.aliases.keys()].slice(1))
    if (!reading.aliasesUsed.has(typed)) reading.count('aliases_unused', quote(typed));

  const shown = people.flatMap(({ id, shown: values }) => (values ? [{ id, values }] : []));
  const nodes = people.map(({ row: _row, shown: _shown, ...node }) =>
    options.markInterviewed ? { ...node, interviewed: draft.sources.has(node.id) } : node,
  );
  return {
    nodes,
    outsiders,
    ...(options.showColumns && { shown }),
    ...(nearMatches.length > 0 && { nearMatches }),
    ...(nearLabels.length > 0 && { nearLabels }),
  };
}
