// Proposes readings of a table as an edge list or as a survey. Nothing here decides.
import { edgeListOf, surveyOf, type Recipe } from '../read/recipe.js';
import { refuse, refuseAt, type Advice } from '../reading/advice.js';
import { share } from '../reading/collections.js';
import { isNumber } from '../table/answers.js';
import { holdsTimes, isCounter, isFlag, isInBlocks, scopeOfRepeats } from '../table/columns.js';
import { namesSurvey } from '../table/header.js';
import { DETAILS, namedEnds, NAMES, plain } from '../table/headings.js';
import { isRunOfPeople } from '../table/series.js';
import type { Column, Table } from '../table/table.js';
import type { Proposal } from './choose.js';
import { FAINT, measure, SURE, TITLED, UNTITLED, USUAL } from './measure.js';
import { withSurnames } from './question.js';
import { questionsOf } from './questions.js';
import { respondentsOf } from './respondents.js';
import { tickBoxesIn } from './rosters.js';
import { proposeSurveys } from './surveys.js';

/** The columns that hold anything. A table need not start in the sheet's first. */
function columnsInUse({ columns, scope }: Table): Column[] {
  return columns.slice(0, 100).filter((column) => column !== scope && column.sampled.length > 0);
}

/** A reading as an edge list, which is taken at its word unless it has a rival. */
function pair(source: Column, target: Column, hasRival = false): Proposal {
  const recipe = edgeListOf(source, target, source.isCalled(NAMES.id) || target.isOn('others'));
  const advice: Advice[] = [['sourceColumn', source]];
  advice.push(['targetColumn', target]);
  const verdict = hasRival ? measure(recipe) : { hits: 1, fit: 1 };
  return { ...recipe, advice, sourceClaim: USUAL, claim: USUAL, ...verdict };
}

/** With no header, rows are a source, a target and a weight, or a person and those whom they name. */
function proposeBare(table: Table, from?: Column, to?: Column): Proposal[] {
  const { rows, columns: all, frame } = table;
  const { layout, respondentColumn, weightColumn, typeColumn } = table.reading.options;
  const columns = columnsInUse(table);
  const rest = columns.filter((column) => column !== from && column !== to);
  // The ends stand side by side, so a given source is followed by its target.
  const before = rest.findLast(({ index }) => to && index < to.index);
  const source = from ?? before ?? rest[0] ?? (to === all[0] ? to.next : all[0]);
  const others = rest.filter((column) => column !== source);
  const target = to ?? others.find(({ index }) => index > source.index) ?? others[0] ?? source.next;
  const respondent = table.chosen('respondentColumn') ?? source;
  const last = Math.max(...respondent.parts.map(({ index }) => index));
  const slots = all.slice(last + 1).flatMap((column) => (column === table.scope ? [] : { column }));
  const advice: Advice[] = [['layout', 'nominations', 'if_lists']];
  const lists = { ...pair(source, target), ...surveyOf(respondent, slots), advice };
  if (layout ? layout === 'nominations' : respondentColumn) return [lists];
  if (from || to || columns.length <= 2 || frame.directed !== undefined)
    return [pair(source, target)];

  const [edges, later] = [pair(source, target, true), pair(target, columns[2], true)];
  // A first column of times or of row numbers holds no people, and then the ends come after it.
  const isEmpty = edges.hits === 0 || (rows.length >= 8 && isCounter(source));
  const isLater = holdsTimes(source) ? later.hits > 0 : isEmpty && later.fit >= 0.25;
  const isRagged = rows.some(({ cells }) => cells.length > 1 && cells.length !== all.length);
  const isWeight = (cell = ''): boolean => /^(strong|weak|)$/i.test(cell) || isNumber(cell);
  const isWeighted = all.length === 3 && !isRagged && rows.every(({ cells }) => isWeight(cells[2]));
  if (!isLater && (layout ?? weightColumn ?? typeColumn ?? isWeighted)) return [edges];
  const fit = measure(lists).fit * source.variety * (isRagged ? 2 : 1.05);
  const rivals: Proposal[] = layout ? [] : [{ ...lists, fit, doubt: 'layout' }];
  if (isLater)
    return [{ ...later, fit: Math.max(FAINT, later.fit), doubt: 'sourceColumn' }, edges, ...rivals];
  return [{ ...edges, advice: [['layout', 'edges', 'if_edges']], doubt: 'layout' }, ...rivals];
}

/** Whether a reading has a row for each tie: several rows for each source, with no class to explain it. */
function isLong({ table, source, slots, claim }: Proposal): boolean {
  if (table.scope || (slots.length > 1 && claim >= USUAL)) return false;
  const rows = table.rows.slice(0, 5000).filter((row) => !row.ditto?.includes(source.index));
  const ids = source.values(rows);
  // Several columns of names may go with a few rows for each respondent, but not with dozens.
  if (new Set(ids).size > (slots.length > 1 ? 0.05 : 0.85) * ids.length) return false;
  // A list that is sorted by its targets has them in blocks, as if they were classes.
  return [undefined, slots[0].column].includes(scopeOfRepeats(source));
}

/** Any two columns that may be a tie's ends, under headings that do not say so. */
function proposePairs(table: Table, from?: Column, to?: Column): Proposal[] {
  const inUse = columnsInUse(table);
  const isOther = (column: Column): boolean =>
    isFlag(column) || column.isOn('bookkeeping', 'attribute') || holdsTimes(column);
  const ends = inUse.filter((one) => !inUse[2] || !isOther(one)).slice(0, from || to ? 50 : 12);
  const respondents = from ? [{ column: from, claim: USUAL }] : respondentsOf(table);
  const joined = respondents.flatMap(({ column }) => (column.derive ? column : []));
  const proposals = (from ? [from] : [...joined, ...ends]).flatMap((source) => {
    const own = respondents.find(({ column }) => column === source)?.claim ?? UNTITLED;
    const isTitled = own > UNTITLED && (from ?? !isCounter(source));
    // A source stands on many rows, so its claim does not grow with its variety as a respondent's does.
    const sourceClaim = isTitled ? Math.max(TITLED, own) : UNTITLED;
    const doubt = from || to ? undefined : isTitled ? 'targetColumn' : 'sourceColumn';
    const targets = to ? [to] : ends.filter(({ index }) => index > source.index || isTitled);
    return targets
      .filter(
        (target) => share(table.sample, (row) => source.cell(row) === target.cell(row)) <= 0.5,
      )
      .map((target): Proposal => {
        const one = pair(source, to ?? withSurnames(source, [target])[0], true);
        const claim = target.isOn('others') ? TITLED : UNTITLED;
        // The cells fit as well with the ends swapped, and a source usually stands first.
        const odds = (isCounter(source) ? 2 : 1) * (!from && target.index < source.index ? 1.1 : 1);
        return { ...one, sourceClaim, claim, doubt, fit: one.fit / odds };
      });
  });
  // In a wide table, columns with no people in common are no proposal at all.
  return proposals.filter((one) => one.fit > 0 || !inUse[3] || (to && one.sourceClaim > UNTITLED));
}

/** The pairs of columns that have usual names for a tie's ends. */
function usualEnds(table: Table, from?: Column, to?: Column): Column[][] {
  const all = namedEnds(table.columns.map(({ name }) => name))
    .map((ends) => ends.map((at) => table.columns[at]))
    .filter(([source, target]) => (from ?? source) === source && (to ?? target) === target);
  // Beside respondent and alter, a column called friend may say whether they are.
  return all.length > 1 ? all.filter(([, target]) => !isFlag(target)) : all;
}

/** A column called friend may be the first of several, or stand beside a roster. */
function namesMore([source, target]: Column[]): boolean {
  if (source.table.columns.filter((column) => !column.isCalled(DETAILS)).length <= 2) return false;
  return questionsOf(source).some(({ columns, people, fit }) =>
    people ? fit >= SURE : columns.length > 1 && columns.includes(target) && fit >= FAINT,
  );
}

/** Readings of a table whose header names neither a layout nor its ends. */
function proposeAny(table: Table): Proposal[] {
  const surveys = proposeSurveys(table).filter((one) => !isLong(one));
  const explaining = surveys.filter(({ fit, claim }) => fit >= FAINT || claim > UNTITLED);
  if (explaining.some(({ fit, claim }) => fit >= FAINT && claim === USUAL)) return surveys;
  // Two columns of a survey's choices are no edge list, unless its respondents may be only the rows' numbers.
  const covers = ({ source, slots }: Recipe, edges: Recipe): boolean =>
    slots.some(({ column }) => column === edges.slots[0].column) &&
    (source === edges.source || !isCounter(source) || (!!slots[2] && !isInBlocks(edges.source)));
  const isRival = (edges: Proposal): boolean =>
    edges.fit >= FAINT && isLong(edges) && !explaining.some((survey) => covers(survey, edges));
  const pairs = proposePairs(table).filter((one) => explaining.length === 0 || isRival(one));
  const ticks = explaining.length === 0 && tickBoxesIn(table, !surveys[0] && !pairs[0]);
  if (ticks) throw refuse('unmatched_ticks', { heading: ticks.label });
  return [...surveys, ...pairs];
}

export function propose(table: Table): Proposal[] {
  const { options } = table.reading;
  const { layout, nominations, respondentColumn } = options;
  const [from, to] = [table.chosen('sourceColumn'), table.chosen('targetColumn')];
  if (from && from === to) throw refuseAt('/targetColumn', 'same_ends');
  const isSurvey = layout ? layout === 'nominations' : (nominations ?? respondentColumn);
  if (table.header.length === 0 && !(isSurvey && nominations)) return proposeBare(table, from, to);
  if (isSurvey) return proposeSurveys(table);

  const [isEdgeList, usual] = [layout ?? from ?? to, usualEnds(table, from, to)];
  const names = table.columns.map(({ name }) => name);
  const hasRun = !isEdgeList && table.series.some(isRunOfPeople) && namesSurvey(names, options);
  if (usual.length === 0 || hasRun) {
    if (from && to) return [pair(from, to)];
    return isEdgeList ? proposePairs(table, from, to) : proposeAny(table);
  }
  if (!isEdgeList && namesMore(usual[0])) return proposeSurveys(table, usual[0][0]);
  return usual.map(([source, target]) => ({
    ...pair(from ?? source.unique('sourceColumn'), to ?? target.unique('targetColumn')),
    isSurvey: /^(ego|respondent|nominator)/.test(plain(source.name)),
  }));
}
