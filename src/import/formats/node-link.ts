// Node-link JSON, as networkx, d3 and graphology write it, and this service's own networks.
import { refuse } from '../reading/advice.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import { parseBoolean } from '../table/answers.js';
import { GraphFile, type Values } from './graph-file.js';
import { unsupported } from './other-formats.js';

type Item = Record<string, unknown>;

const LINK_FIELDS = ['source', 'target', 'from', 'to', 'directed'];

function isItem(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function scalar(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : undefined;
}

function attributesOf(item: Item, own: string[]): Values {
  const values: Values = [];
  for (const source of isItem(item.attributes) ? [item, item.attributes] : [item]) {
    for (const name in source) if (!own.includes(name)) values.push([name, scalar(source[name])]);
  }
  return values;
}

function listOf(value: unknown, name: string, expand: (entry: unknown) => unknown): Item[] {
  if (!Array.isArray(value)) throw refuse('not_node_link', { name });
  checkFileLimit(name === 'nodes' ? 'people' : 'ties', value.length);
  return value.map((entry, index) => {
    const item = expand(entry);
    if (isItem(item)) return item;
    throw refuse('not_node_link', { name, entry: index + 1 });
  });
}

function findGraph(json: unknown): Item {
  const hasLinks = (item: unknown): item is Item =>
    isItem(item) && ('links' in item || 'edges' in item);
  const graph = isItem(json) ? [json, json.network, json.graph].find(hasLinks) : undefined;
  if (graph) return graph;
  if (isItem(json) && 'connections' in json) throw unsupported('Kumu JSON', 'table');
  if (isItem(json) && 'elements' in json) throw unsupported('Cytoscape JSON');
  if (isItem(json) && 'adjacency' in json) throw unsupported('adjacency JSON', 'json');
  throw unsupported('JSON with no "links" or "edges"', 'json');
}

function directionOf(graph: Item): boolean | undefined {
  const stated = scalar(graph.directed);
  if (stated !== undefined) return parseBoolean(stated);
  const type = isItem(graph.options) ? graph.options.type : undefined;
  return type === undefined ? undefined : type !== 'undirected';
}

export function readNodeLink(json: unknown, reading: Reading): GraphFile {
  const graph = findGraph(json);
  if ('links' in graph && 'edges' in graph) throw refuse('links_and_edges');
  const key = 'links' in graph ? 'links' : 'edges';
  const links = listOf(graph[key], key, (entry) =>
    Array.isArray(entry) ? { source: entry[0], target: entry[1], weight: entry[2] } : entry,
  );
  const people = listOf(graph.nodes ?? [], 'nodes', (entry) =>
    typeof entry === 'string' ? { id: entry } : entry,
  );
  // Once d3 has laid a graph out, each end of a link is the node itself.
  const endOf = (end: unknown): string | undefined => scalar(isItem(end) ? end.id : end);
  const ends = links.map((link) => [link.source ?? link.from, link.target ?? link.to].map(endOf));

  // Links name nodes by an id or, in older files, by their place in the list.
  const named = new Set(ends.flat());
  const isId = (node: Item, name: string): boolean =>
    name in node && (name === 'id' || name === 'key' || named.has(scalar(node[name])));
  const idKey = ['id', 'key', 'name', 'label'].find((name) =>
    people.some((one) => isId(one, name)),
  );
  const ids = people.map((node, index) => (idKey ? scalar(node[idKey]) : String(index)));
  const known = new Set(ids);
  const isPlace = (end = ''): boolean => /^\d+$/.test(end) && Number(end) < ids.length;
  const byPlace = named.size > 0 && [...named].every((end) => isPlace(end) && !known.has(end));
  if (byPlace) reading.warn('links_by_position');

  const directed = directionOf(graph);
  const file = new GraphFile('json', directed);
  people.forEach((node, at) => file.nodes.add([ids[at]], attributesOf(node, [idKey ?? 'id'])));
  links.forEach((link, index) => {
    const pair = ends[index].map((end) => (byPlace ? ids[Number(end)] : end));
    const direction = scalar(link.undirected === true ? false : (link.directed ?? directed));
    file.edges.add([...pair, direction], attributesOf(link, LINK_FIELDS));
  });
  return file;
}
