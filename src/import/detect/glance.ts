// Tells from their cells which of several tables hold ties, and which of them do so in the same way.
import { Refusal } from '../../common/messages/refusal.js';
import type { Sheet } from '../formats/open.js';
import { attempt } from '../reading/advice.js';
import { highestFirst } from '../reading/collections.js';
import { likeliest, type Reading } from '../reading/reading.js';
import { plain } from '../table/headings.js';
import { Table } from '../table/table.js';
import { scoreOf } from './choose.js';
import { frameOf } from './frame.js';
import { headingKeys } from './joins.js';
import { FAINT, measure, SURE, UNTITLED } from './measure.js';
import { propose } from './propose.js';

/** A sheet as its likeliest reading has it. */
export interface Glance extends Sheet {
  score: number;
  /** Sheets with the same headings have the same one. It is undefined without a header. */
  headings?: string;
  /** Sheets that hold ties in the same way have the same one. It is undefined if this holds none. */
  kind?: string;
  sources: Set<string>;
}

function glanceAt(sheet: Sheet, { options }: Reading): Glance {
  const glance: Glance = { ...sheet, score: -1, sources: new Set() };
  const look = (reading: Reading): Partial<Glance> => {
    reading.sampleCells = Infinity;
    const frame = frameOf(sheet.grid(), reading);
    const table = new Table(reading, frame);
    if (frame.isMatrix) return { score: 3, kind: 'matrix', sources: table.columns[0].known.exact };
    const isHeaded = frame.names.length > 0;
    if (isHeaded) glance.headings = headingKeys(frame).sort().join();
    const [best] = table.rows.length > 0 ? highestFirst(propose(table), scoreOf) : [];
    if (!best) return {};
    // Without a header, only the cells can tell ties from a list of people with a fact about each.
    const { fit } = isHeaded ? best : measure({ ...best, separators: [] });
    const sources = best.source.known.exact;
    if (isHeaded ? fit < SURE && best.claim <= UNTITLED : fit < FAINT)
      return { score: fit, sources };
    const kind = `${best.layout} ${isHeaded ? plain(best.source.label) : ''}`;
    return { score: scoreOf({ ...best, fit }), kind, sources };
  };
  const seen = attempt(() =>
    likeliest({ ...options, idsWithin: undefined, sheetLabel: undefined }, look),
  );
  if (seen instanceof Refusal && seen.code === 'limit_exceeded') throw seen;
  return seen instanceof Refusal ? glance : { ...glance, ...seen };
}

/** Parts the sheets that hold ties as the likeliest one does from the others. */
export function parted(sheets: Sheet[], reading: Reading): [ties: Glance[], others: Glance[]] {
  const all = sheets.map((sheet) => glanceAt(sheet, reading));
  const [lead] = highestFirst(all, ({ score }) => score);
  const isLike = ({ headings, kind, score }: Glance): unknown =>
    (headings && headings === lead.headings) ||
    (kind && kind === lead.kind && score >= lead.score - 1);
  const ties = all.filter((one) => one === lead || isLike(one));
  return [ties, all.filter((one) => !ties.includes(one))];
}
