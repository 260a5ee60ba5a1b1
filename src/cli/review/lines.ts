// What `dosim review` says.
import type { Interval, Model } from '../../../schemas/problem.js';
import { rangesIn } from '../../campaign/newer-survey.js';
import { plain } from '../../present/phrase.js';
import type { Account } from '../../present/review.js';
import { section } from '../plan/lines.js';

function groupLines({ headings, rows, note }: Account['groups']): string[] {
  const table = [['', ...headings], ...rows.map(({ name, cells }) => [plain(name), ...cells])];
  const widths = table[0].map((_, at) => Math.max(...table.map((row) => row[at].length)));
  const lines = table.map((row) =>
    row
      .map((cell, at) => (at > 0 ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
      .join('  '),
  );
  return [...(rows.length > 0 ? ['', ...lines] : []), ...(note ? [note] : [])];
}

/** A model's ranges as flags of `dosim plan`, quoted where a shell would split them. */
function flagsOf(model: Model, inWeeks: boolean): string {
  const rangeOf = ({ min, max }: Interval): string =>
    `${Number(min.toFixed(6))}-${Number(max.toFixed(6))}`;
  const quoted = (text: string): string =>
    /^[\w.=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  return [
    ...(inWeeks && model.totalSteps ? [`--weeks ${model.totalSteps}`] : []),
    ...(inWeeks && model.stepsPerRound ? [`--weeks-between ${model.stepsPerRound}`] : []),
    ...rangesIn(model).map(({ type, interval }) =>
      type === undefined
        ? `--attendance ${rangeOf(interval)}`
        : `--tie ${quoted(`${type}=${rangeOf(interval)}`)}`,
    ),
    ...(model.reinforcement ? [`--reinforcement ${rangeOf(model.reinforcement)}`] : []),
  ].join(' ');
}

export function reviewLines(account: Account, model: Model, inWeeks = false): string[] {
  const flags = flagsOf(model, inWeeks);
  const { counted, groups, reach, simulated, ranges, alerts, caution } = account;
  return [
    ...section('What was counted', [...counted.map(plain), ...groupLines(groups)]),
    ...section('What was simulated', [
      reach.title,
      ...reach.tiles.map(({ figure, caption }) => `${figure.padStart(6)}  ${caption}`),
      ...simulated.map(plain),
    ]),
    ...section('Ranges for next time', [
      ...ranges.map(
        ({ event, before, after }) =>
          `The chance ${plain(event)}: ${after} (${after === before ? 'unchanged' : `it was ${before}`})`,
      ),
      ...(flags ? [`To plan with these from a new survey of friends, add ${flags}`] : []),
    ]),
    ...section('Take care', [...alerts.map((alert) => `! ${alert}`), caution]),
  ];
}
