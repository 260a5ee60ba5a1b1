// What `dosim review` says.
import type { TypedRange } from '../../../schemas/work.js';
import { plain } from '../../present/phrase.js';
import type { Account } from '../../present/review.js';

function section(title: string, lines: string[]): string[] {
  return [title, ...lines.map((line) => line && `  ${line}`), ''];
}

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

/** A range as a flag of `dosim plan`, quoted if a shell would split it. */
function flagOf({ type, interval: { min, max } }: TypedRange): string {
  const range = `${Number(min.toFixed(6))}-${Number(max.toFixed(6))}`;
  if (type === undefined) return `--attendance ${range}`;
  const value = `${type}=${range}`;
  return `--tie ${/^[\w.=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}

export function reviewLines(account: Account, learnt: TypedRange[]): string[] {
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
      ...(learnt.length > 0
        ? [`To plan from a new survey with these, add ${learnt.map(flagOf).join(' ')}`]
        : []),
    ]),
    ...section('Take care', [...alerts.map((alert) => `! ${alert}`), caution]),
  ];
}
