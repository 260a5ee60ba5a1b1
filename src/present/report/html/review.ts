// The report of a review: one page for a funder, which names nobody.
import type { Review, ReviewRequest } from '../../../../schemas/review.js';
import { hasWeeklyStarters } from '../../../campaign/weeks.js';
import { refusal } from '../../../common/messages/refusal.js';
import { compile } from '../../../engine/model/compile.js';
import type { Phrase } from '../../phrase.js';
import { accountOf, type Account, type GroupRow } from '../../review.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { shell, sizeOf } from './parts/shell.js';
import { alertList } from './parts/summary.js';
import { counted, named, shortened, written } from './parts/words.js';

export interface ReviewContent {
  problem: ReviewRequest;
  review: Review;
  source?: string;
  madeAt: number;
}

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });
/** What one page has room for. The lines are shared by the groups, the ranges and the alerts. */
const ROOM = {
  lines: 18,
  ranges: 6,
  alerts: 3,
  linesForAnAlert: 2,
  lettersInAName: 22,
  sourceLetters: 120,
};
/** Far above any spread that the engine can give, and still short enough to print. */
const MOST_SPREAD = 1e12;

function checkFit({ problem, review }: ReviewContent): void {
  const { turnout, outlook, outlookBefore, groups, survey, elsewhere, model } = review;
  const typesOf = ({ edgeTypes = {} }: Review['model']): string =>
    JSON.stringify(Object.keys(edgeTypes).sort());
  const isSound =
    (['invited', 'attended'] as const).every(
      (field) => turnout[field] === new Set(problem.history.flatMap((round) => round[field])).size,
    ) &&
    turnout.walkIns <= turnout.attended &&
    typesOf(model) === typesOf(problem.model) &&
    [outlook, outlookBefore ?? {}]
      .flatMap((ends) => Object.values<{ mean: number }>(ends))
      .every(({ mean }) => mean >= 0 && mean <= MOST_SPREAD) &&
    [survey ?? {}, ...groups].every(
      ({ asked = 0, heard = 0 }: Partial<Review['groups'][number]>) => heard <= asked,
    ) &&
    Object.values(elsewhere ?? {}).every((share) => Number(share) < 1);
  if (!isSound) throw refusal('review_of_another', '/review');
}

function brief(name: string): string {
  return shortened(name, ROOM.lettersInAName);
}

function briefly(phrase: Phrase): Part {
  return written(
    phrase.map((piece) =>
      typeof piece !== 'string' && 'name' in piece ? { name: brief(piece.name) } : piece,
    ),
  );
}

function byLabel(rows: GroupRow[]): GroupRow[][] {
  return [...new Set(rows.map(({ label }) => label))].map((label) =>
    rows.filter((row) => row.label === label),
  );
}

/** Each label takes a line for its headings. */
function linesOf(rows: GroupRow[]): number {
  return rows.length + byLabel(rows).length;
}

/** Whole labels for as long as they fit. If none does, the first is cut short. */
function rowsThatFit(rows: GroupRow[], room: number): GroupRow[] {
  const taken: GroupRow[] = [];
  for (const own of byLabel(rows)) if (linesOf([...taken, ...own]) <= room) taken.push(...own);
  return taken.length > 0 ? taken : rows.slice(0, room - 1);
}

function rowGroup(
  first: Part,
  headings: string[],
  rows: { name: Part; cells: string[] }[],
): Markup {
  return markup`<tbody>
    <tr class="headings"><th scope="col">${first}</th>${headings.map((heading) => markup`<th scope="col" class="number">${heading}</th>`)}</tr>
    ${rows.map(({ name, cells }) => markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td class="number">${cell}</td>`)}</tr>`)}
  </tbody>`;
}

/** One table or, if that would take too many lines, two side by side. */
function groupTables({ headings, rows, note }: Account['groups'], lines: number): Part {
  const shown = rowsThatFit(rows, 2 * lines - 2);
  const half = shown.findIndex((_, at) => linesOf(shown.slice(0, at)) >= linesOf(shown.slice(at)));
  const parts = linesOf(shown) > lines ? [shown.slice(0, half), shown.slice(half)] : [shown];
  const ofLabel = (own: GroupRow[]): Markup =>
    rowGroup(
      named(brief(own[0].label)),
      headings,
      own.map(({ value, cells }) => ({ name: named(brief(value)), cells })),
    );
  const more = rows.length - shown.length;
  return [
    shown.length > 0 &&
      markup`<div class="halves">${parts.map((part) => markup`<table class="compact">${byLabel(part).map(ofLabel)}</table>`)}</div>`,
    (note !== undefined || more > 0) &&
      markup`<p class="aside">${note}${more > 0 && ` There is no room here for ${counted(more, 'more group')}.`}</p>`,
  ];
}

export function renderReview(content: ReviewContent): string {
  const { problem, review, source, madeAt } = content;
  const { model } = compile(problem);
  checkFit(content);
  const account = accountOf(problem, review, hasWeeklyStarters(problem.model));
  const { reach } = account;
  const ranges = account.ranges
    .toSorted((a, b) => Number(a.before === a.after) - Number(b.before === b.after))
    .filter((_, at) => at < ROOM.ranges);
  const alerts = account.alerts.slice(0, ROOM.alerts);
  const [moreRanges, moreAlerts] = [
    account.ranges.length - ranges.length,
    account.alerts.length - alerts.length,
  ];
  if (moreAlerts > 0) alerts.push(`The review has ${counted(moreAlerts, 'more warning')}.`);
  const lines = ROOM.lines - ranges.length - ROOM.linesForAnAlert * alerts.length;
  const sections = markup`<div class="review">
    <section id="counted">
      <h2>What was counted</h2>
      <ul>${account.counted.map((sentence) => markup`<li>${written(sentence)}</li>`)}</ul>
      ${groupTables(account.groups, lines)}
    </section>
    <section id="simulated">
      <h2>What was simulated</h2>
      <p>dosim simulated the message as it passes from friend to friend, a step at a time. ${reach.title}</p>
      <ul class="tiles">${reach.tiles.map(({ figure, caption }) => markup`<li><strong>${figure}</strong> ${caption}</li>`)}</ul>
      <p>${account.simulated.map((sentence) => [written(sentence), ' '])}</p>
      ${alertList(alerts)}
    </section>
    <section id="ranges">
      <h2>Ranges for next time</h2>
      <table class="compact">${rowGroup(
        'The chance',
        ['Assumed', 'Now'],
        ranges.map(({ event, before, after }) => ({
          name: briefly(event),
          cells: [before, after === before ? 'unchanged' : after],
        })),
      )}</table>
      ${moreRanges > 0 && markup`<p class="aside">There is no room here for ${counted(moreRanges, 'more range')}.</p>`}
    </section>
    <p class="caution">${account.caution}</p>
  </div>`;
  const dateline = `${DATE.format(madeAt)} · ${sizeOf(problem, model)}`;
  return shell(
    {
      title: 'How the peer leader programme went',
      source: source && shortened(source, ROOM.sourceLetters),
      dateline,
    },
    sections,
    `This page names nobody, and can be handed on. Seed ${review.seed}.`,
  );
}
