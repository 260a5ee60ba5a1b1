// The tables of a graph file, whose ids and ends are known without looking.
import type { GraphFile } from '../formats/graph-file.js';
import { refuse, type Advice } from '../reading/advice.js';
import type { Draft } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import { readEdgeList } from './edge-list.js';
import { listPeople } from './people.js';

export function readGraph(file: GraphFile, reading: Reading): Draft {
  const draft = { ...readEdgeList(file.edges.table(reading)), directed: file.directed };
  const nodes = file.nodes.table(reading);
  if (nodes.rows.length === 0) return draft;
  const column = nodes.use(
    'id',
    (reading.hasPeopleTable ? undefined : nodes.chosen('idColumn')) ?? 0,
  );
  const listed = listPeople(nodes, column);

  if (column !== 0) {
    const ids = new Map(nodes.rows.map(({ cells }) => [cells[0], cells[column]]));
    for (const set of ['unattached', 'sources'] as const) {
      draft[set] = new Set([...(draft[set] ?? [])].flatMap((id) => ids.get(id) ?? []));
    }
    for (const tie of draft.ties) {
      for (const end of ['source', 'target'] as const) {
        const id = ids.get(tie[end]);
        if (id === undefined) {
          throw refuse('no_such_node', { place: `edge ${tie.row}`, heading: end, text: tie[end] });
        }
        tie[end] = id;
      }
    }
  } else if (
    nodes.header.length > 1 &&
    (nodes.rows.every((row, index) => row.cells[0] === `n${index}`) ||
      (nodes.header.includes('label') &&
        nodes.rows.every((row) => /^n\d+(::n\d+)*$/.test(row.cells[0]))))
  ) {
    const advice: Advice[] = nodes.header.includes('label') ? [['idColumn', 'label']] : [];
    reading.warn('generated_ids', {}, ...advice);
  }
  return { ...draft, listed };
}
