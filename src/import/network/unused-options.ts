// An option that had nothing to apply to is pointed out, since its sender expects it to have done something.
import type { ImportSummary } from '../../../schemas/import.js';
import type { Option } from '../reading/advice.js';
import { items, type Reading } from '../reading/reading.js';
import { plain } from '../table/names.js';

export function noteUnusedOptions(
  summary: ImportSummary,
  hasWorkbook: boolean,
  reading: Reading,
): void {
  const { format, layout, direction, columns, edgeTypes } = summary;
  const { options } = reading;
  const isTable = format === 'text' || format === 'xlsx';
  const has = (...roles: string[]): boolean => roles.some((role) => reading.hasRole(role));
  const headings = new Set(columns.map(({ name }) => plain(name)));
  const needs: [applies: boolean, options: Option[]][] = [
    [isTable, ['layout', 'header', 'headerRows', 'skipRows', 'idsWithin', 'sheetLabel']],
    [isTable && layout === 'edges', ['sourceColumn', 'targetColumn']],
    [isTable && layout !== 'matrix', ['fillDown', 'listSeparator']],
    [layout === 'nominations', ['respondentColumn', 'nominations']],
    [format === 'text', ['separator']],
    [hasWorkbook, ['sheet', 'skipHidden']],
    [hasWorkbook && reading.hasPeopleTable, ['nodesSheet']],
    [format !== 'xlsx' || reading.hasPeopleTable, ['encoding']],
    [direction !== 'undirected' || options.reverse === false, ['reverse']],
    [
      edgeTypes.length === 0 || edgeTypes.some(({ name }) => name === options.edgeType),
      ['edgeType'],
    ],
    [has('weight', 'type', 'tie'), ['weightColumn']],
    [has('type', 'tie'), ['typeColumn']],
    [has('tie'), ['tieColumn']],
    [has('id'), ['idColumn']],
    [has('group'), ['groupColumn']],
    [has('attendance'), ['attendanceColumn']],
    [has('eligible'), ['eligibleColumn']],
    [has('personWeight'), ['personWeightColumn']],
    [
      items(options.ignoreColumns, (text) => headings.has(plain(text))).every((name) =>
        headings.has(plain(name)),
      ),
      ['ignoreColumns'],
    ],
  ];
  for (const option of needs.flatMap(([applies, some]) => (applies ? [] : some)))
    if (options[option] !== undefined) reading.warn('option_unused', { option });
}
