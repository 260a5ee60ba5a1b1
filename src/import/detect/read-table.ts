// From a table to its ties: detection completes the options, and the reader then obeys them.
import { quote } from '../../common/words.js';
import type { GraphFile } from '../formats/graph-file.js';
import type { Draft } from '../read/draft.js';
import { listPeople } from '../read/people.js';
import { edgeListOf, type Recipe } from '../read/recipe.js';
import { markEnds, readTies } from '../read/ties.js';
import { refuse, type Advice } from '../reading/advice.js';
import { distinct } from '../reading/collections.js';
import type { Reading } from '../reading/reading.js';
import type { Frame, Row } from '../table/grid.js';
import { Table } from '../table/table.js';
import { withAnswers } from './answers.js';
import { choose } from './choose.js';
import { notePossibleWeights, withDetails, withSurveyStrengths } from './details.js';
import { checkRows } from './doubts.js';
import { withLists } from './lists.js';
import { matrixRecipe } from './matrix.js';
import { SURE, UNTITLED } from './measure.js';
import { propose } from './propose.js';
import { questionsOf } from './questions.js';
import { dropNotes } from './rows.js';

/** Points out the columns that are full of known people, and were not read. */
function noteLeftOver({ table: { reading, columns: all }, source, slots }: Recipe): void {
  if (all.every(({ name, role }) => role ?? !name)) return;
  const read = distinct(slots.map(({ column, question }) => question?.name ?? String(column)));
  const sure = questionsOf(source).filter(({ fit, people }) => fit >= SURE || people);
  for (const { label, claim, columns } of sure.slice(0, 10)) {
    const free = columns.filter(({ parts }) => !parts[0].role);
    const left = free.find(({ sampled }) => sampled.length > 0);
    const heading = free.length === columns.length ? label : left?.label;
    if (!left || !heading) continue;
    if (claim < UNTITLED) reading.count('rejections_skipped', quote(left.label));
    else reading.warn('unused_ids', { heading }, ['nominations', [...read, label]]);
  }
}

/** Completes a recipe with the columns that say whether, how strongly and in what way people are tied. */
function withTieDetails(recipe: Recipe): Recipe {
  if (recipe.layout !== 'edges') return withAnswers(withSurveyStrengths(recipe));
  return notePossibleWeights(withAnswers(withDetails(recipe)));
}

export function readTable(frame: Frame, reading: Reading): Draft {
  const table = new Table(reading, frame);
  if (table.rows.length === 0 && !reading.hasPeopleTable) throw refuse('no_rows');
  const recipe = markEnds(frame.isMatrix ? matrixRecipe(table) : choose(table, propose(table)));
  dropNotes(recipe);
  if (frame.isMatrix) return readTies(withAnswers(recipe));
  checkRows(recipe);
  const draft = readTies(withLists(withTieDetails(recipe)));
  noteLeftOver(recipe);
  return draft;
}

/** A graph file's ids and ends are known without looking. */
export function readGraph(file: GraphFile, reading: Reading): Draft {
  const [source, target] = new Table(reading, file.edges, 'edge').columns;
  const draft = readTies(withTieDetails(markEnds(edgeListOf(source, target))));
  draft.directed = file.directed;
  const nodes = new Table(reading, file.nodes, 'node');
  if (nodes.rows.length === 0) return draft;
  draft.tables.push(nodes);
  const [own] = nodes.columns;
  const ids = ((!reading.hasPeopleTable && nodes.chosen('idColumn')) || own).use('id');
  const listed = listPeople(ids);
  if (ids === own) {
    const advice: Advice[] = nodes.header.includes('label') ? [['idColumn', 'label']] : [];
    const isNumbered = ({ cells: [id] }: Row, at: number): boolean =>
      id === `n${at}` || (advice.length > 0 && /^n\d+(::n\d+)*$/.test(id));
    if (nodes.header[1] && nodes.rows.every(isNumbered))
      reading.warn('generated_ids', {}, ...advice);
  } else {
    const renamed = new Map(nodes.rows.map((row) => [own.cell(row), ids.cell(row)]));
    for (const row of source.table.rows)
      for (const end of [source, target])
        if (!renamed.has(end.cell(row))) throw refuse('no_such_node', end.at(row));
    draft.rename(renamed);
  }
  return Object.assign(draft, { listed });
}
