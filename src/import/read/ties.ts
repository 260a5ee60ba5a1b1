// The one reader of ties. An edge list, a survey and a matrix differ only in their recipes.
import { statedBasis } from '../reading/basis.js';
import type { Draft, Tie } from '../reading/draft.js';
import { checkFileLimit } from '../reading/limits.js';
import { detailsReader, markReader, namesInCell } from './cells.js';
import { listPeople } from './people.js';
import type { Recipe, Slot } from './recipe.js';

/** Gives the columns of a tie's ends their roles, so that they are taken for nothing else. */
export function markEnds(recipe: Recipe): Recipe {
  const { table, layout, source, slots } = recipe;
  const isSurvey = layout === 'nominations';
  table.reading.tables.push(table);
  table.use(isSurvey ? 'respondent' : 'source', source);
  for (const { column, person } of slots)
    table.use(!isSurvey ? 'target' : person ? 'roster' : 'nomination', column);
  return recipe;
}

export function readTies(recipe: Recipe): Draft {
  const { table, layout, source: column, slots } = recipe;
  const { reading, rows, unit } = table;

  checkFileLimit('cells', slots.length * rows.length);

  const [detailsAt, markAt] = [detailsReader(recipe), markReader(recipe)];
  const listed = layout === 'edges' ? undefined : listPeople(table, column);
  const isByQuestion =
    statedBasis(reading.options) === 'type' && slots.every(({ type }) => type === undefined);

  const ties: Tie[] = [];
  const [unattached, sources] = [new Set<string>(), new Set<string>()];
  const add = (tie: Tie, { question }: Slot): void => {
    if (isByQuestion && question && tie.type === undefined)
      [tie.type, tie.question] = [question.name, question.order];
    checkFileLimit('ties', ties.push(tie));
  };
  for (const row of rows) {
    const source = table.id(row, column);
    if (source !== undefined) checkFileLimit('people', sources.add(source).size);
    else if (listed) continue;
    for (const slot of slots) {
      if (slot.person !== undefined) {
        const said = markAt(row, slot);
        if (said && source)
          add({ source, target: table.idFrom(slot.person, row, slot.column), row, ...said }, slot);
        continue;
      }
      const written =
        unit === 'row' ? namesInCell(recipe, row, slot.column) : [table.id(row, slot.column) ?? ''];
      const targets =
        unit === 'row' ? written.map((text) => table.idFrom(text, row, slot.column)) : written;
      if (targets.length > 1 && !reading.options.listSeparator)
        reading.count('lists_split', table.place(row), ['listSeparator', 'none']);
      const isPair = source !== undefined && targets.length > 0;
      const said = isPair && detailsAt(row, slot);
      if (said) {
        for (const target of targets) add({ source, target, row, ...said }, slot);
        continue;
      }
      const people = source === undefined || listed ? targets : [source, ...targets];
      for (const id of people) checkFileLimit('people', unattached.add(id).size);
      if (isPair) reading.countAt('pairs_without_tie', table.place(row));
      else if (!listed)
        reading.count(people.length > 0 ? 'rows_without_tie' : 'rows_without_id', table.place(row));
      else if (table.text(row, slot.weight ?? slot.type))
        reading.count('strengths_without_tie', table.place(row));
    }
  }
  // Within a scope, a column does not say in which one its person is.
  for (const { person, column: at } of table.scope === undefined ? slots : [])
    if (person !== undefined && rows.length > 0) unattached.add(table.idFrom(person, rows[0], at));
  return {
    layout,
    unit,
    rowsRead: rows.length,
    ties,
    listed,
    sources,
    unattached,
    survey: recipe.isSurvey,
  };
}
