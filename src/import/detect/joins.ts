// Several tables as one: a sheet for each class, or a form's sheet and that of its repeated group.
import type { Sheet } from '../formats/open.js';
import { range } from '../reading/collections.js';
import { checkFileLimit, makeRoom } from '../reading/limits.js';
import { rearranged, tidy, widest, type Frame } from '../table/grid.js';
import { plain, withSigns } from '../table/headings.js';

/** A key for each column that tells it from any others with the same heading. */
export function headingKeys({ names, rows, isMatrix }: Frame): string[] {
  const seen = new Map<string, number>();
  const headings = isMatrix ? names : withSigns(names).map(plain);
  let last = '';
  return range(Math.max(names.length, widest(rows))).map((column) => {
    // A column with no heading carries on from the one before.
    last = headings[column] || last;
    seen.set(last, (seen.get(last) ?? 0) + 1);
    return `${last} ${seen.get(last)}`;
  });
}

/** One table of all the rows, matched by heading and marked with their sheets. A lone table is marked only if `isMarked`. */
export function stacked(frames: Frame[], isMarked: boolean): Frame {
  const [first] = frames;
  if (frames.length === 1 && !isMarked) return first;
  const places = frames.map((frame) => new Map(headingKeys(frame).map((key, at) => [key, at])));
  const keys = [...new Set(places.flatMap((own) => [...own.keys()]))];
  const height = frames.reduce((sum, { rows }) => sum + rows.length, 0);
  checkFileLimit('columns', keys.length);
  checkFileLimit('cells', 2 * height * keys.length);
  makeRoom('filled rows', height);
  const orders = places.map((own) => keys.map((key) => own.get(key) ?? -1));
  const rows = frames.flatMap(({ name: sheet, rows }, index) =>
    rows.map((row) => ({ ...rearranged(row, orders[index]), sheet })),
  );
  const headingsIn = (field: 'names' | 'captions'): string[] =>
    range(first.names.length > 0 ? keys.length : 0).map((at) => {
      const index = orders.findIndex((order) => order[at] >= 0);
      return frames[index][field]?.[orders[index][at]] ?? '';
    });
  return { ...first, names: headingsIn('names'), captions: headingsIn('captions'), rows };
}

/**
 * KoboToolbox gives a repeated group a sheet of its own, whose rows point to those of the first.
 * Joins the two, with a row for each respondent who has no repeats as well.
 */
export function withParent(sheet: Sheet, parent: Sheet): Sheet {
  const [[top, ...repeats], [head, ...forms]] = [sheet, parent].map(({ grid }) => grid().rows);
  const [link, key] = [top?.cells.indexOf('_parent_index'), head?.cells.indexOf('_index')];
  if (sheet === parent || !(link >= 0 && key >= 0)) return sheet;
  const width = widest([head, ...forms]);
  checkFileLimit('cells', (width + widest(repeats)) * (repeats.length + forms.length));
  makeRoom('filled rows', repeats.length + forms.length);
  const byKey = new Map(forms.map(({ cells }) => [cells[key], cells]));
  const rows = [top, ...repeats].map(({ number, cells }, at) => {
    const form = at === 0 ? head.cells : byKey.get(cells[link]);
    return { number, cells: tidy([...range(width).map((of) => form?.[of] ?? ''), ...cells]) };
  });
  const linked = new Set(repeats.map(({ cells }) => cells[link]));
  for (const { cells } of forms)
    if (!linked.has(cells[key])) rows.push({ number: rows[rows.length - 1].number + 1, cells });
  return { ...sheet, grid: (part = 'edges') => ({ part, rows }) };
}
