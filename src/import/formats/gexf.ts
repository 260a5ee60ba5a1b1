import { quote } from '../../common/words.js';
import type { Reading } from '../reading/reading.js';
import { Records, skipContainer, type GraphFile, type Values } from './graph-file.js';
import { children, onlyGraph, type Element } from './xml.js';

function within(element: Element, list: string, tag: string): Element[] {
  return children(element, list).flatMap((group) => children(group, tag));
}

/** Reads the `attvalues` of nodes or of edges, by their declared titles and defaults. */
function valueReader(graph: Element, kind: 'node' | 'edge'): (element: Element) => Values {
  const titles = new Map<string | undefined, string | undefined>();
  const defaults = new Map<string, string>();
  for (const group of children(graph, 'attributes')) {
    for (const item of group.attributes.class === kind ? children(group, 'attribute') : []) {
      const [fallback] = children(item, 'default');
      titles.set(item.attributes.id, item.attributes.title);
      if (fallback) defaults.set(item.attributes.title ?? '', fallback.text ?? '');
    }
  }
  return (element) => {
    const values: Values = [...defaults];
    for (const name of ['label', 'kind', 'weight']) values.push([name, element.attributes[name]]);
    let heaviest = -Infinity;
    for (const { attributes } of within(element, 'attvalues', 'attvalue')) {
      const id = attributes.for ?? attributes.id;
      const name = titles.get(id) ?? id ?? '';
      // A weight that changes over time counts at its highest, since every tie that ever held is read.
      if (/^weight$/i.test(name) && Number(attributes.value) < heaviest) continue;
      if (/^weight$/i.test(name)) heaviest = Number(attributes.value);
      values.push([name.replace(/^weight$/i, 'weight'), attributes.value]);
    }
    return values;
  };
}

/** Every node and edge, and the ids of the nodes that hold others, in any of the three ways. */
function flatten(graph: Element): { all: Element[]; links: Element[]; parents: Set<unknown> } {
  const all: Element[] = [];
  const links: Element[][] = [];
  const parents = new Set<unknown>();
  const visit = (parent: Element): void => {
    links.push(within(parent, 'edges', 'edge'));
    for (const node of within(parent, 'nodes', 'node')) {
      all.push(node);
      if (parent !== graph) parents.add(parent.attributes.id);
      if (node.attributes.pid !== undefined) parents.add(node.attributes.pid);
      if (!node.children) continue;
      for (const { attributes } of within(node, 'parents', 'parent')) parents.add(attributes.for);
      visit(node);
    }
  };
  visit(graph);
  return { all, links: links.flat(), parents };
}

function defaultDirection(graph: Element, links: Element[], reading: Reading): string | undefined {
  const stated = graph.attributes.defaultedgetype;
  // Older versions of Gephi write "mixed", which leaves it to each edge.
  if (stated === 'mixed') return undefined;
  if (stated !== undefined || reading.options.directed !== undefined) return stated;
  if (links.some((edge) => edge.attributes.type === undefined)) {
    reading.warn('direction_assumed', {}, ['directed', true]);
  }
  return 'undirected';
}

export function readGexf(root: Element, reading: Reading): GraphFile {
  const graph = onlyGraph(root);
  const [nodes, edges] = [new Records('node'), new Records('edge')];
  const [nodeValues, edgeValues] = [valueReader(graph, 'node'), valueReader(graph, 'edge')];
  const { all, links, parents } = flatten(graph);
  const direction = defaultDirection(graph, links, reading);
  if (graph.attributes.mode === 'dynamic') {
    reading.warn('times_ignored');
  }
  // Gephi leaves out a weight of 1, which is the format's default.
  const weighted = links.some((edge) => edge.attributes.weight !== undefined);
  const tied = new Set<unknown>();
  for (const edge of links) {
    const { source, target, type = direction } = edge.attributes;
    edges.add(
      [source, target, type],
      [['weight', weighted ? '1' : undefined], ...edgeValues(edge)],
    );
    for (const end of [source, target]) if (parents.has(end)) tied.add(end);
  }
  for (const node of all) {
    const { id } = node.attributes;
    if (parents.has(id) && !tied.has(id)) skipContainer(id, reading);
    else nodes.add([id], nodeValues(node));
  }
  for (const id of tied) reading.count('containers_kept', quote(String(id)));
  const directed = direction === undefined ? undefined : direction === 'directed';
  return { format: 'gexf', directed, nodes, edges };
}
