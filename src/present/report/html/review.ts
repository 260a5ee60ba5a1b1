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
import { counted, shortened, written } from './parts/words.js';

export interface ReviewContent {
  problem: ReviewRequest;
  review: Review;
  source?: string;
  madeAt: number;
}

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });
/** What one page has room for. The lines are shared by the groups, the ranges and the alerts. */
const ROOM = {
  lines: 21,
  ranges: 6,
  alerts: 3,
  linesForAnAlert: 2,
  lettersInAName: 20,
  sourceLetters: 200,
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
    (elsewhere?.max ?? 0) < 1;
  if (!isSound) throw refusal('review_of_another', '/review');
}

function brief(phrase: Phrase): Part {
  const names = phrase.filter((piece) => typeof piece !== 'string').length;
  const letters = names > 1 ? 0.7 * ROOM.lettersInAName : ROOM.lettersInAName;
  return written(
    phrase.map((piece) =>
      typeof piece !== 'string' && 'name' in piece
        ? { name: shortened(piece.name, letters) }
        : piece,
    ),
  );
}

/** Whole labels for as long as they fit. If none does, the first is cut short. */
function rowsThatFit(rows: GroupRow[], room: number): GroupRow[] {
  const taken: GroupRow[] = [];
  for (const label of new Set(rows.map((row) => row.label))) {
    const own = rows.filter((row) => row.label === label);
    if (taken.length + own.length <= room) taken.push(...own);
  }
  return taken.length > 0 ? taken : rows.slice(0, room);
}

function table(headings: string[], rows: { name: Part; cells: string[] }[]): Markup {
  const [first, ...rest] = headings;
  return markup`<table class="compact">
    <thead><tr><th scope="col">${first}</th>${rest.map((heading) => markup`<th scope="col" class="number">${heading}</th>`)}</tr></thead>
    <tbody>${rows.map(({ name, cells }) => markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td class="number">${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
}

function groupTables({ headings, rows, note }: Account['groups'], lines: number): Part {
  const shown = rowsThatFit(rows, 2 * lines).map(({ name, cells }) => ({
    name: brief(name),
    cells,
  }));
  const half = Math.ceil(shown.length / 2);
  const parts = shown.length > lines ? [shown.slice(0, half), shown.slice(half)] : [shown];
  const more = rows.length - shown.length;
  return [
    shown.length > 0 &&
      markup`<div class="halves">${parts.map((part) => table(['Group', ...headings], part))}</div>`,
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
      <p>dosim simulated the message as it passes from friend to friend. ${reach.title}</p>
      <ul class="tiles">${reach.tiles.map(({ figure, caption }) => markup`<li><strong>${figure}</strong> ${caption}</li>`)}</ul>
      <p>${account.simulated.map((sentence) => [written(sentence), ' '])}</p>
      ${alertList(alerts)}
    </section>
    <section id="ranges">
      <h2>Ranges for next time</h2>
      ${table(
        ['The chance', 'Assumed', 'Now'],
        ranges.map(({ event, before, after }) => ({
          name: brief(event),
          cells: [before, after === before ? 'unchanged' : after],
        })),
      )}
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
