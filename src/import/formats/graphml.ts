import { quote } from '../../common/words.js';
import { refuse } from '../reading/advice.js';
import type { Reading } from '../reading/reading.js';
import { GraphFile, type Values } from './graph-file.js';
import { children, type Element } from './xml.js';

/** The first text that yEd or yFiles draws on a box. */
function drawnLabel({ tag, attributes, text, children = [] }: Element): string | undefined {
  const own = /(^|:)(NodeLabel|Label(\.Text)?)$/.test(tag) && (attributes.Text ?? text);
  return own && own.trim() ? own.replace(/\s+/g, ' ') : children.map(drawnLabel).find(Boolean);
}

/** Whether yEd draws an arrowhead at an edge's source and at its target, if it drew the edge. */
function arrowheads({ tag, attributes, children = [] }: Element): boolean[] | undefined {
  if (!/(^|:)Arrows$/.test(tag)) return children.map(arrowheads).find(Boolean);
  return [attributes.source, attributes.target].map((head = 'none') => head !== 'none');
}

export function readGraphml(root: Element, top: Element, reading: Reading): GraphFile {
  const { edgedefault } = top.attributes;
  const file = new GraphFile('graphml', edgedefault ? edgedefault === 'directed' : undefined);
  const { nodes, edges } = file;
  for (const key of children(root, 'key')) {
    const { for: owner = 'all', 'attr.name': name } = key.attributes;
    if (owner === 'node' || owner === 'all') nodes.declare(key, name);
    if (owner === 'edge' || owner === 'all') edges.declare(key, name);
  }
  const valuesIn = (data: Element[], records: typeof nodes): Values =>
    data.map(({ attributes, text = '' }) => [records.nameOf(attributes.key), text]);

  const visit = (graph: Element, inherited?: string): void => {
    if (children(graph, 'hyperedge').length > 0) throw refuse('hyperedges');
    const direction = graph.attributes.edgedefault ?? inherited;
    for (const node of children(graph, 'node')) {
      const { id = '' } = node.attributes;
      const [data, inner] = [children(node, 'data'), children(node, 'graph')];
      if (inner.length > 0) reading.count('containers_skipped', quote(id));
      else
        nodes.add([id], [['label', data.map(drawnLabel).find(Boolean)], ...valuesIn(data, nodes)]);
      for (const nested of inner) visit(nested, direction);
    }
    for (const edge of children(graph, 'edge')) {
      const { source, target, directed = direction } = edge.attributes;
      const data = children(edge, 'data');
      // yEd calls every graph directed, and keeps what was meant in the arrowheads.
      const heads = directed === 'directed' ? data.map(arrowheads).find(Boolean) : undefined;
      const ends = heads?.[0] && !heads[1] ? [target, source] : [source, target];
      const way = heads && heads[0] === heads[1] ? 'undirected' : directed;
      edges.add([...ends, way], valuesIn(data, edges));
      for (const nested of children(edge, 'graph')) visit(nested, direction);
    }
  };
  visit(top);
  return file;
}
