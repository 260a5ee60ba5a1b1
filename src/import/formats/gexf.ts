import { quote } from '../../common/words.js';
import type { Reading } from '../reading/reading.js';
import { GraphFile, type Values } from './graph-file.js';
import { children, type Element } from './xml.js';

function valuesOf(element: Element, records: GraphFile['nodes']): Values {
  const { label, kind, weight } = element.attributes;
  const values: Values = Object.entries({ label, kind, weight });
  let heaviest = -Infinity;
  for (const { attributes } of children(element, 'attvalues', 'attvalue')) {
    const name = records.nameOf(attributes.for ?? attributes.id).replace(/^weight$/i, 'weight');
    // A weight that changes over time counts at its highest, since every tie that ever held is read.
    if (name === 'weight' && Number(attributes.value) < heaviest) continue;
    if (name === 'weight') heaviest = Number(attributes.value);
    values.push([name, attributes.value]);
  }
  return values;
}

/** An element and the nodes within it, at any depth. */
function withNodes(parent: Element): Element[] {
  return [parent, ...children(parent, 'nodes', 'node').flatMap(withNodes)];
}

/** The ids of the nodes that a node shows to hold others, in any of the three ways. */
function parentsBy(node: Element): unknown[] {
  const { id, pid } = node.attributes;
  const listed = children(node, 'parents', 'parent').map(({ attributes }) => attributes.for);
  return [...listed, pid, children(node, 'nodes', 'node')[0] && id].filter(Boolean);
}

function defaultDirection(graph: Element, links: Element[], reading: Reading): string | undefined {
  const stated = graph.attributes.defaultedgetype;
  // Older versions of Gephi write "mixed", which leaves it to each edge.
  if (stated === 'mixed') return undefined;
  if (stated !== undefined || reading.options.directed !== undefined) return stated;
  if (links.some((edge) => edge.attributes.type === undefined))
    reading.warn('direction_assumed', {}, ['directed', true]);
  return 'undirected';
}

export function readGexf(graph: Element, reading: Reading): GraphFile {
  const all = withNodes(graph).slice(1);
  const links = [graph, ...all].flatMap((parent) => children(parent, 'edges', 'edge'));
  const direction = defaultDirection(graph, links, reading);
  if (graph.attributes.mode === 'dynamic') reading.warn('times_ignored');
  const file = new GraphFile('gexf', direction ? direction === 'directed' : undefined);
  const { nodes, edges } = file;
  // Gephi leaves out a weight of 1, which is the format's default.
  if (links.some((edge) => edge.attributes.weight !== undefined)) edges.defaults.set('weight', '1');
  for (const group of children(graph, 'attributes')) {
    const { class: owner } = group.attributes;
    const records = owner === 'node' ? nodes : owner === 'edge' ? edges : undefined;
    for (const key of children(group, 'attribute')) records?.declare(key, key.attributes.title);
  }
  const [parents, tied] = [new Set(all.flatMap(parentsBy)), new Set<string>()];
  for (const edge of links) {
    const { source = '', target = '', type = direction } = edge.attributes;
    edges.add([source, target, type], valuesOf(edge, edges));
    for (const end of [source, target]) if (parents.has(end)) tied.add(end);
  }
  for (const node of all) {
    const { id = '' } = node.attributes;
    if (parents.has(id) && !tied.has(id)) reading.count('containers_skipped', quote(id));
    else nodes.add([id], valuesOf(node, nodes));
  }
  for (const id of tied) reading.count('containers_kept', quote(id));
  return file;
}
