import { refuse } from '../reading/advice.js';
import type { Reading } from '../reading/reading.js';
import { Records, skipContainer, type GraphFile, type Values } from './graph-file.js';
import { children, onlyGraph, withoutPrefix, type Element } from './xml.js';

/** The first text that yEd or yFiles draws on a box. */
function drawnLabel({ tag, attributes, text, children = [] }: Element): string | undefined {
  const name = withoutPrefix(tag);
  const own = ['NodeLabel', 'Label.Text', 'Label'].includes(name) && (attributes.Text ?? text);
  if (own && own.trim()) return own.replace(/\s+/g, ' ');
  for (const child of children) {
    const label = drawnLabel(child);
    if (label !== undefined) return label;
  }
  return undefined;
}

/** Whether yEd draws an arrowhead at an edge's source and at its target, if it drew the edge. */
function arrowheads({ tag, attributes, children = [] }: Element): boolean[] | undefined {
  if (withoutPrefix(tag) !== 'Arrows') return children.map(arrowheads).find(Boolean);
  return [attributes.source, attributes.target].map((head = 'none') => head !== 'none');
}

/** Reads the `data` of nodes or of edges, by the names and defaults that their keys declare. */
function dataReader(root: Element, kind: 'node' | 'edge'): (element: Element) => Values {
  const names = new Map<string | undefined, string>();
  const defaults = new Map<string, string>();
  for (const key of children(root, 'key')) {
    const { id, for: owner = 'all', 'attr.name': name = id ?? '' } = key.attributes;
    if (owner !== kind && owner !== 'all') continue;
    names.set(id, name);
    const [fallback] = children(key, 'default');
    if (fallback) defaults.set(name, fallback.text ?? '');
  }
  return (element) => {
    const data = children(element, 'data');
    const values: Values = [...defaults];
    if (kind === 'node') values.push(['label', data.map(drawnLabel).find(Boolean)]);
    for (const { attributes, text } of data) {
      values.push([names.get(attributes.key) ?? attributes.key ?? '', text ?? '']);
    }
    return values;
  };
}

export function readGraphml(root: Element, reading: Reading): GraphFile {
  const [nodes, edges] = [new Records('node'), new Records('edge')];
  const [nodeData, edgeData] = [dataReader(root, 'node'), dataReader(root, 'edge')];

  const visit = (graph: Element, inherited: string | undefined): void => {
    if (children(graph, 'hyperedge').length > 0) throw refuse('hyperedges');
    const direction = graph.attributes.edgedefault ?? inherited;
    for (const node of children(graph, 'node')) {
      const inner = children(node, 'graph');
      if (inner.length === 0) nodes.add([node.attributes.id], nodeData(node));
      else skipContainer(node.attributes.id, reading);
      for (const nested of inner) visit(nested, direction);
    }
    for (const edge of children(graph, 'edge')) {
      const { source, target, directed = direction } = edge.attributes;
      // yEd calls every graph directed, and keeps what was meant in the arrowheads.
      const heads =
        directed === 'directed' ? children(edge, 'data').map(arrowheads).find(Boolean) : undefined;
      const ends = heads?.[0] && !heads[1] ? [target, source] : [source, target];
      edges.add(
        [...ends, heads && heads[0] === heads[1] ? 'undirected' : directed],
        edgeData(edge),
      );
      for (const nested of children(edge, 'graph')) visit(nested, direction);
    }
  };
  const graph = onlyGraph(root);
  visit(graph, undefined);
  const direction = graph.attributes.edgedefault;
  const directed = direction === undefined ? undefined : direction === 'directed';
  return { format: 'graphml', directed, nodes, edges };
}
