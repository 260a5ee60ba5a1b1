// An option that had nothing to apply to is pointed out, since its sender expects it to have done something.
import type { ImportSummary } from '../../../schemas/import.js';
import type { Draft } from '../read/draft.js';
import type { Option } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { plain } from '../table/headings.js';

const ROLES = ['tie', 'id', 'group', 'attendance', 'eligible', 'personWeight'] as const;

export function noteUnusedOptions(draft: Draft, summary: ImportSummary, hasBook: boolean): void {
  const { format, layout, direction, columns, edgeTypes } = summary;
  const { options, hasPeopleTable } = draft.reading;
  const isTable = format === 'text' || format === 'xlsx';
  const has = (...roles: string[]): boolean => roles.some((role) => draft.hasRole(role));
  const headings = new Set(columns.map(({ name }) => plain(name)));
  const isHeading = (text: string): boolean => headings.has(plain(text));
  const needs: [applies: boolean, ...options: Option[]][] = [
    [isTable, 'layout', 'header', 'headerRows', 'skipRows', 'idsWithin', 'sheetLabel'],
    [isTable && layout === 'edges', 'sourceColumn', 'targetColumn'],
    [isTable && layout !== 'matrix', 'fillDown', 'listSeparator'],
    [layout === 'nominations', 'respondentColumn', 'nominations'],
    [draft.listed !== undefined, 'splitRepeatedIds'],
    [format === 'text', 'separator'],
    [hasBook, 'sheet', 'skipHidden'],
    [hasBook && hasPeopleTable, 'nodesSheet'],
    [format !== 'xlsx' || hasPeopleTable, 'encoding'],
    [direction !== 'undirected' || options.reverse === false, 'reverse'],
    [edgeTypes.length === 0 || edgeTypes.some(({ name }) => name === options.edgeType), 'edgeType'],
    [has('weight', 'type', 'tie'), 'weightColumn'],
    [has('type', 'tie'), 'typeColumn'],
    ...ROLES.map((role): [boolean, Option] => [has(role), `${role}Column`]),
    [items(options.ignoreColumns, isHeading).every(isHeading), 'ignoreColumns'],
  ];
  for (const option of needs.flatMap(([applies, ...some]) => (applies ? [] : some)))
    if (options[option] !== undefined) draft.reading.warn('option_unused', { option });
}
