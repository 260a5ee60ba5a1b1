// The list as a spreadsheet: a row for each person, invitees first and then reserves.
import type { Invitation } from '../../schemas/invitation.js';
import type { Work } from '../../schemas/work.js';
import { standingOf } from '../campaign/work.js';
import { printable } from '../common/words.js';
import { labelOf, labelsOf } from '../engine/model/groups.js';
import { siteOf, sitesOf } from '../engine/model/sites.js';
import { addedBy } from './invitee.js';
import { leadersOf } from './leaders.js';

export type SheetValue = string | number | undefined;

/** The columns after the id, staff's own and the labels. */
const TOLD = ['status', 'rank', 'adds', 'alternates', 'leaders among friends'];
/** These stay empty, so that an old copy of the sheet cannot undo a newer reply. */
const TO_FILL = ['reply', 'came', 'heard'];

/** The headings, and then the rows. `next` is undefined once the campaign is over. */
export function sheetOf(work: Work, next?: Invitation): SheetValue[][] {
  const { problem, history, replies } = standingOf(work);
  const { nodes } = problem.network;
  const { columns = [], people: cells = [] } = work.shown ?? {};
  const labels = [...new Set(nodes.flatMap(labelsOf).map(([label]) => label))]
    .filter((label) => !columns.includes(label))
    .sort();
  const shown = new Map(cells.map(({ id, values }) => [id, values]));
  const replyOf = new Map(replies.map(({ id, reply }) => [id, reply]));
  const soFar = replies.length > 0 ? ['so far'] : [];
  const { leadersAmongFriends } = leadersOf(problem, next?.invite ?? []);
  const sites = sitesOf(problem);
  const people = new Map(nodes.map((node) => [node.id, node]));
  const placeOf = (id: string): number => sites.indexOf(siteOf(people.get(id) ?? { id }, problem));

  /** Those of a status, a site at a time, each with their rank there. */
  function ranked(
    status: string,
    ids: string[],
    more: (at: number) => SheetValue[] = () => [],
  ): [string, SheetValue[]][] {
    const counts = sites.map(() => 0);
    const rows = ids.map((id, at): [string, SheetValue[]] => [
      id,
      [status, ++counts[placeOf(id)], ...more(at)],
    ]);
    return rows.sort(([a], [b]) => placeOf(a) - placeOf(b));
  }
  const { picks = [], reserves = [] } = next ?? {};
  const listed = new Map([
    ...ranked(
      'invite',
      picks.map(({ id }) => id),
      (at) => [Number(addedBy(picks[at]).toFixed(1)), picks[at].alternates.join(', ')],
    ),
    ...ranked(
      'reserve',
      reserves.map(({ id }) => id),
    ),
    ...history.flatMap(({ attended }) =>
      attended.map((id): [string, SheetValue[]] => [id, ['attended']]),
    ),
  ]);

  const rows = [...new Set([...listed.keys(), ...people.keys()])].map((id) => {
    const [status, rank, adds, alternates] = listed.get(id) ?? [];
    const own = [
      ...columns.map((_, at) => shown.get(id)?.[at]),
      ...labels.map((label) => labelOf(people.get(id) ?? { id }, label)),
    ];
    return [
      id,
      ...own,
      status,
      rank,
      adds,
      alternates,
      leadersAmongFriends.get(id) ?? 0,
      ...soFar.map(() => replyOf.get(id) ?? (status === 'invite' ? 'new' : undefined)),
      ...TO_FILL.map(() => undefined),
    ];
  });
  return [['id', ...columns, ...labels, ...TOLD, ...soFar, ...TO_FILL], ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'string' ? printable(cell) : cell)),
  );
}

/** What a spreadsheet would take for the start of a formula. */
export const FORMULA_START = /^\s*[=+\-@]/;
