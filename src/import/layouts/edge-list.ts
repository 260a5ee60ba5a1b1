// A row for each tie, or for each pair with whether it is tied.
import { noteUnusedIds } from '../evidence/choose-questions.js';
import { listReader } from '../evidence/lists.js';
import { Form } from '../evidence/questions.js';
import type { Draft, Tie } from '../reading/draft.js';
import { checkLimit } from '../reading/limits.js';
import type { Table } from '../table/table.js';
import { continueRows } from './ditto.js';
import { checkScope, findEnds } from './ends.js';
import { detailsReader } from './tie-columns.js';

export function readEdgeList(table: Table, form?: Form): Draft {
  const { reading, unit, rows } = table;
  table.scope();
  const ends = findEnds(table);
  table.use('source', ends.source);
  table.use('target', ends.target);
  continueRows(table, ends.source, [ends.target], ends);
  checkScope(table, ends);
  const detailsAt = detailsReader(table, ends);
  const namedAt = listReader(table, [ends.target], ends.source);

  const ties: Tie[] = [];
  const [unattached, sources] = [new Set<string>(), new Set<string>()];
  for (const row of rows) {
    const [source, targets] = [table.id(row, ends.source), namedAt(row, ends.target)];
    if (source !== undefined) checkLimit('people', sources.add(source).size);
    const isPair = source !== undefined && targets.length > 0;
    const details = isPair ? detailsAt(row) : undefined;
    if (source !== undefined && details) {
      for (const target of targets) checkLimit('ties', ties.push({ source, target, ...details }));
      continue;
    }
    const people = source === undefined ? targets : [source, ...targets];
    for (const id of people) checkLimit('people', unattached.add(id).size);
    const place = table.place(row);
    if (isPair)
      reading.count(
        'pairs_without_tie',

        place,
      );
    else if (people.length === 0) reading.count('rows_without_id', place);
    else
      reading.count(
        'rows_without_tie',

        place,
      );
  }
  if (unit === 'row' && table.free().some((column) => table.names[column])) {
    noteUnusedIds((form ?? new Form(table)).answeredBy(ends.source), ({ label }) => [
      'nominations',
      `${table.optionFor(ends.target)},${label}`,
    ]);
  }
  return {
    layout: 'edges',
    unit,
    rowsRead: rows.length,
    ties,
    unattached,
    sources,
    survey: ends.survey,
  };
}
