// From a table to its ties: detection completes the options, and the reader then obeys them.
import { quote } from '../../common/words.js';
import type { GraphFile } from '../formats/graph-file.js';
import { listPeople } from '../read/people.js';
import type { Recipe } from '../read/recipe.js';
import { markEnds, readTies } from '../read/ties.js';
import { refuse, type Advice } from '../reading/advice.js';
import type { Draft } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import type { Frame } from '../table/grid.js';
import { Table } from '../table/table.js';
import { withAnswers } from './answers.js';
import { choose, UNTITLED } from './choose.js';
import { checkColumns, checkScope, checkZeros, chooseWave, continueRows } from './doubts.js';
import { listsIn } from './lists.js';
import { matrixRecipe } from './matrix.js';
import { SURE } from './measure.js';
import { propose } from './propose.js';
import { Form } from './questions.js';
import { dropNotes } from './rows.js';
import { notePossibleWeights, withDetails, withSurveyStrengths } from './strengths.js';

/** Points out the columns that are full of known people, and were not read. */
function noteLeftOver(form: Form, { table, source, slots }: Recipe): void {
  const free = new Set(table.free());
  if (![...free].some((column) => table.names[column])) return;
  const read = new Set(
    slots.map(({ column, question }) => question?.name ?? table.optionFor(column)),
  );
  const sure = form
    .questionsOf(source)
    .filter(({ fit, slots: [{ person }] }) => fit >= SURE || person);
  for (const { label, claim, slots: own } of sure.slice(0, 10)) {
    const left = own.filter(({ column }) => free.has(column) && table.sampled(column).length > 0);
    if (left.length === 0) continue;
    const heading = own.every(({ column }) => free.has(column))
      ? label
      : table.nameOf(left[0].column);
    if (claim < UNTITLED)
      table.reading.count('rejections_skipped', quote(table.nameOf(left[0].column)));
    else table.reading.warn('unused_ids', { heading }, ['nominations', [...read, label].join()]);
  }
}

function readEdges(recipe: Recipe): Draft {
  const whole = withAnswers(withDetails(recipe));
  notePossibleWeights(whole);
  return readTies({ ...whole, lists: listsIn(whole) });
}

export function readTable(frame: Frame, reading: Reading): Draft {
  const table = new Table(reading, frame);
  if (table.rows.length === 0 && !reading.hasPeopleTable) throw refuse('no_rows');
  const form = frame.isMatrix ? undefined : new Form(table);
  const recipe = markEnds(form ? choose(table, propose(form)) : matrixRecipe(table));
  dropNotes(recipe);
  if (!form) return readTies(withAnswers(recipe));
  checkZeros(recipe);
  continueRows(recipe);
  chooseWave(recipe);
  if (recipe.layout === 'edges') checkScope(recipe);
  else checkColumns(recipe, form.series);
  const draft =
    recipe.layout === 'edges'
      ? readEdges(recipe)
      : readTies({
          ...withAnswers(withSurveyStrengths(recipe, form.series)),
          lists: listsIn(recipe),
        });
  noteLeftOver(form, recipe);
  if (recipe.layout !== 'edges' || frame.directed === undefined) return draft;
  for (const tie of draft.ties) tie.directed ??= frame.directed;
  return { ...draft, directed: frame.directed };
}

/** A graph file's ids and ends are known without looking. */
export function readGraph(file: GraphFile, reading: Reading): Draft {
  const table = new Table(reading, file.edges, 'edge');
  const recipe = markEnds({
    table,
    layout: 'edges',
    source: 0,
    slots: [{ column: 1 }],
    isSurvey: false,
  });
  const draft = { ...readEdges(recipe), directed: file.directed };
  const nodes = new Table(reading, file.nodes, 'node');
  if (nodes.rows.length === 0) return draft;
  reading.tables.push(nodes);
  const column = nodes.use(
    'id',
    (reading.hasPeopleTable ? undefined : nodes.chosen('idColumn')) ?? 0,
  );
  const listed = listPeople(nodes, column);
  if (column === 0) {
    const advice: Advice[] = nodes.header.includes('label') ? [['idColumn', 'label']] : [];
    const areNumbered = nodes.rows.every(
      ({ cells: [id] }, at) => id === `n${at}` || (advice.length > 0 && /^n\d+(::n\d+)*$/.test(id)),
    );
    if (areNumbered && nodes.header.length > 1) reading.warn('generated_ids', {}, ...advice);
    return { ...draft, listed };
  }
  const ids = new Map(nodes.rows.map((row) => [row.cells[0], nodes.cell(row, column)]));
  for (const tie of draft.ties) {
    for (const end of ['source', 'target'] as const) {
      const id = ids.get(tie[end]);
      if (id === undefined)
        throw refuse('no_such_node', { place: table.place(tie.row), heading: end, text: tie[end] });
      tie[end] = id;
    }
  }
  const [unattached, sources] = [draft.unattached, draft.sources].map(
    (old) => new Set([...old].flatMap((id) => ids.get(id) ?? [])),
  );
  return { ...draft, listed, unattached, sources };
}
