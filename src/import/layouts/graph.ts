// The tables of a graph file, whose ids and ends are known without looking.
import { quote } from '../../common/words.js';
import type { GraphFile } from '../formats/graph-file.js';
import { invalidFile } from '../reading/advice.js';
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
          throw invalidFile(`At edge ${tie.row}, "${end}": there is no node ${quote(tie[end])}.`);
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
    const message = 'The ids are n0, n1, …, as an exporter numbers them.';
    const way = nodes.header.includes('label')
      ? 'For their labels, set idColumn=label.'
      : 'If an attribute holds your own, name it in idColumn.';
    reading.warn('generated_ids', `${message} ${way}`);
  }
  return { ...draft, listed };
}
