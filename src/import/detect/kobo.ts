import type { Sheet } from '../formats/open.js';
import { checkFileLimit, makeRoom } from '../reading/limits.js';
import { range, tidy, widest } from '../table/grid.js';

/**
 * KoboToolbox gives a repeated group a sheet of its own, whose rows point to those of the first.
 * Joins the two, with a row for each respondent who has no repeats as well.
 */
export function withParent(sheet: Sheet, parent: Sheet): Sheet {
  const [[top, ...repeats], [parentTop, ...submissions]] = [sheet, parent].map(
    (one) => one.grid('edges').rows,
  );
  const [link, key] = [top?.cells.indexOf('_parent_index'), parentTop?.cells.indexOf('_index')];
  if (sheet === parent || !(link >= 0 && key >= 0)) return sheet;
  const width = widest([parentTop, ...submissions]);
  checkFileLimit('cells', (width + widest(repeats)) * (repeats.length + submissions.length));
  makeRoom('filled rows', repeats.length + submissions.length);
  const join = (left: string[] = [], right: string[]): string[] =>
    tidy([...range(width).map((at) => left[at] ?? ''), ...right]);
  const byKey = new Map(submissions.map(({ cells }) => [cells[key], cells]));
  const linked = new Set(repeats.map(({ cells }) => cells[link]));
  const last = (repeats.at(-1) ?? top).number;
  const rows = [
    { number: top.number, cells: join(parentTop.cells, top.cells) },
    ...repeats.map(({ number, cells }) => ({ number, cells: join(byKey.get(cells[link]), cells) })),
    ...submissions
      .filter(({ cells }) => !linked.has(cells[key]))
      .map(({ cells }, at) => ({ number: last + 1 + at, cells })),
  ];
  return { ...sheet, grid: (part) => ({ part, rows }) };
}
