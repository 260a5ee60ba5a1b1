// Proposes readings of a table as an edge list or as a survey. Nothing here decides.
import type { Recipe } from '../read/recipe.js';
import { refuse, refuseAt, type Advice, type Option } from '../reading/advice.js';
import {
  holdsTimes,
  isCounter,
  isFlag,
  isInBlocks,
  isOn,
  scopeOfRepeats,
  variety,
} from '../table/columns.js';
import { range, share } from '../table/grid.js';
import { namesSurvey } from '../table/header.js';
import { holdsPeople, namedEnds, NAMES, plain } from '../table/names.js';
import { isNumber } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { TITLED, UNTITLED, USUAL, type Proposal } from './choose.js';
import { listsIn } from './lists.js';
import { FAINT, measure, SURE } from './measure.js';
import { DETAILS, type Form } from './questions.js';
import { proposeSurveys, respondentsOf } from './surveys.js';

/** The columns that hold anything. A table need not start in the sheet's first. */
function columnsInUse(table: Table): number[] {
  return range(Math.min(table.width, 100)).filter(
    (at) => at !== table.scope && table.sampled(at).length > 0,
  );
}

/** A reading as an edge list. Without `isMeasured` it has no rival, and its cells are not looked at. */
function pair(
  table: Table,
  source: number,
  target: number,
  claims: Proposal['claims'],
  isMeasured = true,
): Proposal {
  const isSurvey =
    NAMES.id.includes(plain(table.names[source] ?? '')) || isOn(table, target, 'others');
  const recipe: Recipe = { table, layout: 'edges', source, slots: [{ column: target }], isSurvey };
  const advice: Advice[] = [
    ['sourceColumn', table.optionFor(source)],
    ['targetColumn', table.optionFor(target)],
  ];
  const verdict = isMeasured
    ? measure({ ...recipe, lists: listsIn(recipe, 40) })
    : { hits: 1, fit: 1 };
  return { recipe, advice, claims, ...verdict };
}

/** With no header, rows are a source, a target and a weight, or a person and those whom they name. */
function proposeBare(table: Table, from?: number, to?: number): Proposal[] {
  const { rows, width, frame } = table;
  const { layout, respondentColumn, weightColumn, typeColumn } = table.reading.options;
  const columns = columnsInUse(table);
  const rest = columns.filter((column) => column !== from && column !== to);
  // The ends stand side by side, so a given source is followed by its target.
  const source =
    from ?? rest.findLast((column) => column < (to ?? 0)) ?? rest[0] ?? Number(to === 0);
  const target =
    to ?? rest.find((column) => column > source) ?? rest.find((at) => at !== source) ?? source + 1;
  const isOpen = (from ?? to) === undefined && columns.length > 2 && frame.directed === undefined;
  const edges = pair(table, source, target, [USUAL, USUAL], isOpen);
  const respondent = table.chosen('respondentColumn') ?? source;
  const slots = range(width)
    .filter((at) => at > respondent && at !== table.scope)
    .map((column) => ({ column }));
  const recipe: Recipe = {
    table,
    layout: 'nominations',
    source: respondent,
    slots,
    isSurvey: true,
  };
  const lists: Proposal = { ...edges, recipe, advice: [['layout', 'nominations', 'if_lists']] };
  if (layout === 'nominations' || (respondentColumn && !layout)) return [lists];
  if (!isOpen) return [edges];

  const isRagged = rows.some(({ cells }) => cells.length > 1 && cells.length !== width);
  const isWeighted = rows.every(
    ({ cells }) => !cells[2] || isNumber(cells[2]) || /^(strong|weak)$/i.test(cells[2]),
  );
  const isPlain = layout ?? weightColumn ?? typeColumn ?? (width === 3 && isWeighted && !isRagged);
  // A first column of times or of row numbers holds no people, and then the ends come after it.
  const isCount = rows.length >= 8 && isCounter(table, source);
  const isTime = holdsTimes(table, source);
  const later = pair(
    table,
    columns[1],
    columns[2],
    [USUAL, USUAL],
    isTime || isCount || edges.hits === 0,
  );
  const isLater = isTime ? later.hits > 0 : (isCount || edges.hits === 0) && later.fit >= 0.25;
  if (isPlain && !isLater) return [edges];
  const { hits, fit } = measure(recipe);
  const byLayout: Proposal = {
    ...edges,
    advice: [['layout', 'edges', 'if_edges']],
    doubt: 'layout',
  };
  const others: Proposal[] = layout
    ? []
    : [
        {
          ...lists,
          hits,
          fit: fit * variety(table, source) * (isRagged ? 2 : 1.05),
          doubt: 'layout',
        },
      ];
  if (!isLater) return [byLayout, ...others];
  return [{ ...later, fit: Math.max(FAINT, later.fit), doubt: 'sourceColumn' }, edges, ...others];
}

/** Whether the people of a column have several rows each, with no class to explain it. */
function hasRowForEachTie(table: Table, column: number): boolean {
  const ids = table.values(
    column,
    table.rows.slice(0, 5000).filter((row) => !row.ditto?.includes(column)),
  );
  return (
    new Set(ids).size <= 0.85 * ids.length &&
    table.scope === undefined &&
    scopeOfRepeats(table, column) === undefined
  );
}

/** Any two columns that may be a tie's ends, under headings that do not say so. */
function proposePairs(form: Form, from?: number, to?: number): Proposal[] {
  const { table } = form;
  const inUse = columnsInUse(table);
  const mayBeEnd = (at: number): boolean =>
    inUse.length <= 2 ||
    !(isFlag(table, at) || isOn(table, at, 'bookkeeping', 'attribute') || holdsTimes(table, at));
  const columns = inUse.filter(mayBeEnd).slice(0, (from ?? to) === undefined ? 12 : 50);
  const claimOf = (at: number): number =>
    respondentsOf(form).find(({ column }) => column === at)?.claim ?? UNTITLED;
  const isCopy = (a: number, b: number): boolean =>
    share(table.sample, ({ cells }) => cells[a] === cells[b]) > 0.5;
  const proposals = (from === undefined ? columns : [from]).flatMap((source) => {
    const claim = from === undefined ? claimOf(source) * Number(!isCounter(table, source)) : USUAL;
    const targets =
      to === undefined ? columns.filter((at) => at > source || claim > UNTITLED) : [to];
    return targets
      .filter(
        (target) =>
          target !== source &&
          ((from !== undefined && to !== undefined) || !isCopy(source, target)),
      )
      .map((target): Proposal => {
        const one = pair(table, source, target, [
          claim,
          isOn(table, target, 'others') ? TITLED : UNTITLED,
        ]);
        const doubt: Option = claim > UNTITLED ? 'targetColumn' : 'sourceColumn';
        const fit = isCounter(table, source) ? one.fit / 2 : one.fit;
        return { ...one, fit, doubt: (from ?? to) === undefined ? doubt : undefined };
      });
  });
  // In a wide table, columns with no people in common are no proposal at all.
  return proposals.filter(
    ({ fit, claims }) => fit > 0 || inUse.length <= 3 || (claims[0] > UNTITLED && to !== undefined),
  );
}

export function propose(form: Form): Proposal[] {
  const { table } = form;
  const { options } = table.reading;
  const [from, to] = [table.chosen('sourceColumn'), table.chosen('targetColumn')];
  if (from !== undefined && from === to) throw refuseAt('/targetColumn', 'same_ends', {});
  const isSurvey = options.layout
    ? options.layout === 'nominations'
    : Boolean(options.nominations ?? options.respondentColumn);
  const isEdgeList = !isSurvey && (options.layout ?? from ?? to) !== undefined;
  if (table.header.length === 0 && !(isSurvey && options.nominations))
    return proposeBare(table, from, to);

  if (isSurvey) return proposeSurveys(form);

  let named = namedEnds(table.names).filter(
    ({ source, target }) => (from ?? source) === source && (to ?? target) === target,
  );
  // Beside respondent and alter, a column called friend may say whether they are.
  if (named.length > 1) named = named.filter(({ target }) => !isFlag(table, target));
  const hasRun = form.series.some((one) => holdsPeople(one) && one.columns.size > 1);
  if (named.length > 0 && (isEdgeList || !hasRun || !namesSurvey(table.names, options))) {
    const pairs = (): Proposal[] =>
      named.map(({ source, target, survey }) => {
        if (from === undefined) table.unique('sourceColumn', source);
        if (to === undefined) table.unique('targetColumn', target);
        const one = pair(table, source, target, [USUAL, USUAL], false);
        return { ...one, recipe: { ...one.recipe, isSurvey: survey } };
      });
    // A column called friend may be the first of several, or stand beside a roster.
    const [{ source, target }] = named;
    const namesMore =
      !isEdgeList &&
      table.width - table.names.filter((name) => DETAILS.has(plain(name))).length > 2 &&
      form
        .questionsOf(source)
        .some(({ slots, fit }) =>
          slots[0].person === undefined
            ? slots.length > 1 && slots.some(({ column }) => column === target) && fit >= FAINT
            : fit >= SURE,
        );
    return namesMore ? proposeSurveys(form, source) : pairs();
  }
  if (from !== undefined && to !== undefined) return [pair(table, from, to, [USUAL, USUAL], false)];
  if (isEdgeList) return proposePairs(form, from, to);

  const isLong = ({ source, slots }: Recipe): boolean =>
    slots.length === 1 && hasRowForEachTie(table, source);
  const surveys = proposeSurveys(form).filter(({ recipe }) => !isLong(recipe));
  const explaining = surveys.filter(({ fit, claims }) => fit >= FAINT || claims[1] > UNTITLED);
  if (explaining.length === 0 && form.tickBoxes)
    throw refuse('unmatched_ticks', { heading: form.tickBoxes });
  // Two columns of a survey's choices are no edge list, unless its respondents may be only the rows' numbers.
  const isPartOfSurvey = ({ source, slots: [{ column }] }: Recipe): boolean =>
    explaining.some(
      ({ recipe }) =>
        recipe.slots.some((slot) => slot.column === column) &&
        (recipe.source === source ||
          !isCounter(table, recipe.source) ||
          (recipe.slots.length > 2 && !isInBlocks(table, source))),
    );
  const isCertain = explaining.some(({ fit, claims }) => fit >= FAINT && claims[1] === USUAL);
  const pairs = (isCertain ? [] : proposePairs(form)).filter(
    ({ recipe, fit }) =>
      explaining.length === 0 || (fit >= FAINT && isLong(recipe) && !isPartOfSurvey(recipe)),
  );
  return [...surveys, ...pairs];
}
