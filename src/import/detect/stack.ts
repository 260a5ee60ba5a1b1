// Several tables as one, such as a sheet for each class. Their columns are matched by heading.
import { checkFileLimit, makeRoom } from '../reading/limits.js';
import { range, rearranged, widest, type Frame } from '../table/grid.js';
import { plain, withSigns } from '../table/names.js';

/** A table with the name of its sheet or its file. */
export type Named<Table> = Table & { name: string };

/** A key for each column that tells it from any others with the same heading. */
export function headingKeys({ names, rows, isMatrix }: Frame): string[] {
  const seen = new Map<string, number>();
  const headings = withSigns(names);
  let last = '';
  return range(Math.max(names.length, widest(rows))).map((column) => {
    // A column with no heading carries on from the one before.
    last = (isMatrix ? names[column] : plain(headings[column] ?? '')) || last;
    seen.set(last, (seen.get(last) ?? 0) + 1);
    return `${last} ${seen.get(last)}`;
  });
}

/** One table of all the rows, each marked with its sheet. A lone table is marked only if `isMarked`. */
export function stacked(frames: Named<Frame>[], isMarked: boolean): Frame {
  const [first] = frames;
  if (frames.length === 1 && !isMarked) return first;
  const columns = new Map<string, { name: string; caption: string }>();
  const places = frames.map((frame) => {
    const keys = headingKeys(frame);
    keys.forEach((key, at) =>
      columns.set(
        key,
        columns.get(key) ?? { name: frame.names[at] ?? '', caption: frame.captions?.[at] ?? '' },
      ),
    );
    return new Map(keys.map((key, at) => [key, at]));
  });
  const height = frames.reduce((sum, { rows }) => sum + rows.length, 0);
  checkFileLimit('columns', columns.size);
  checkFileLimit('cells', 2 * height * columns.size);
  makeRoom('filled rows', height);
  const rows = frames.flatMap(({ name, rows }, index) => {
    const order = [...columns.keys()].map((key) => places[index].get(key) ?? -1);
    return rows.map((row) => ({ ...rearranged(row, order), sheet: name }));
  });
  const all = first.names.length > 0 ? [...columns.values()] : [];
  return {
    ...first,
    names: all.map(({ name }) => name),
    captions: all.map(({ caption }) => caption),
    rows,
  };
}
