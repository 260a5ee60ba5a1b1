// The one reader of ties. An edge list, a survey and a matrix differ only in their recipes.
import { checkFileLimit } from '../reading/limits.js';
import { detailsReader, markReader, namesInCell } from './cells.js';
import { Draft, type Tie } from './draft.js';
import { idReader, listPeople } from './people.js';
import type { Recipe, Slot } from './recipe.js';

/** Gives the columns of a tie's ends their roles, so that they are taken for nothing else. */
export function markEnds(recipe: Recipe): Recipe {
  const isSurvey = recipe.layout === 'nominations';
  recipe.source.use(isSurvey ? 'respondent' : 'source');
  for (const { column, person } of recipe.slots)
    column.use(!isSurvey ? 'target' : person ? 'roster' : 'nomination');
  return recipe;
}

export function readTies(recipe: Recipe): Draft {
  const { table, layout, slots } = recipe;
  const { reading, rows, unit } = table;
  checkFileLimit('cells', slots.length * rows.length);
  const [detailsAt, markAt] = [detailsReader(recipe), markReader(recipe)];
  const draft = new Draft(recipe);
  if (layout === 'edges') draft.directed = table.frame.directed;
  else draft.listed = listPeople(recipe.source);
  const { listed, ties, ids, sources } = draft;
  const idAt = idReader(recipe.source);
  const isByQuestion = reading.basis === 'type' && slots.every(({ type }) => !type);
  const add = (tie: Tie, { question }: Slot): void => {
    if (isByQuestion && question && tie.type === undefined)
      [tie.type, tie.question] = [question.name, question.order];
    checkFileLimit('ties', ties.push(tie));
  };
  for (const row of rows) {
    const source = listed ? idAt(row) : recipe.source.id(row);
    if (source !== undefined) checkFileLimit('people', sources.add(source).size);
    else if (listed) continue;
    for (const slot of slots) {
      const { column, person } = slot;
      if (person !== undefined) {
        const said = markAt(row, slot);
        if (said && source) add({ source, target: column.idFrom(person, row), row, ...said }, slot);
        continue;
      }
      const targets =
        unit === 'row'
          ? namesInCell(recipe, row, column).map((text) => column.idFrom(text, row))
          : [column.id(row) ?? ''];
      if (targets.length > 1 && !reading.options.listSeparator)
        reading.count('lists_split', table.place(row), ['listSeparator', 'none']);
      const isPair = source !== undefined && targets.length > 0;
      const said = isPair && detailsAt(row, slot);
      if (said) {
        for (const target of targets) add({ source, target, row, ...said }, slot);
        continue;
      }
      const people = source === undefined || listed ? targets : [source, ...targets];
      for (const id of people) checkFileLimit('people', ids.add(id).size);
      if (isPair) reading.countAt('pairs_without_tie', table.place(row));
      else if (!listed)
        reading.count(people.length > 0 ? 'rows_without_tie' : 'rows_without_id', table.place(row));
      else if ((slot.weight ?? slot.type)?.text(row))
        reading.count('strengths_without_tie', table.place(row));
    }
  }
  // Within a scope, a column does not say in which one its person is.
  for (const { person, column } of table.scope ? [] : slots)
    if (person !== undefined && rows.length > 0) ids.add(column.idFrom(person, rows[0]));
  return draft;
}
