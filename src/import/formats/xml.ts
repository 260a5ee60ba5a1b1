// XML as trees of elements, with nothing that the file defines ever expanded or fetched.
import { Parser, type Handler } from 'htmlparser2';
import { refuse } from '../reading/advice.js';
import { checkFileLimit, makeRoom, occurrences } from '../reading/limits.js';
import { positionOf } from './decode.js';

export interface Element {
  /** It lacks the root's prefix, and keeps any other, which is not the format's. */
  tag: string;
  attributes: Record<string, string | undefined>;
  text?: string;
  children?: Element[];
}

/**
 * Hands over each element that has one of some tags, and keeps nothing else.
 * The parser forgives what HTML forgives, so each such slip is refused here.
 */
export function eachElement(xml: string, tags: string[], take: (one: Element) => unknown): void {
  const path: Element[] = [];
  let [depth, inTag, held, ended] = [0, 0, 0, false];
  let [unquoted, prefix]: (string | undefined)[] = [];
  const damaged = (name: string, slip: 'unquoted' | 'unclosed' | 'second'): Error =>
    refuse('damaged_xml', { position: positionOf(xml, parser.startIndex, 'column'), name, slip });
  const handler: Partial<Handler> = {
    onattribute(name, _value, mark) {
      checkFileLimit('characters in one tag', (inTag += name.length + 1));
      if (!mark) unquoted ??= name;
    },
    onopentag(name, attributes) {
      if (unquoted !== undefined) throw damaged(unquoted, 'unquoted');
      if (depth === 0 && prefix !== undefined) throw damaged(name, 'second');
      checkFileLimit('levels of nesting', ++depth);
      inTag = 0;
      prefix ??= name.slice(0, name.indexOf(':') + 1);
      const tag = name.startsWith(prefix) ? name.slice(prefix.length) : name;
      const parent = path.at(-1);
      if (!parent && !tags.includes(tag)) return;
      checkFileLimit('tags or values', (held = parent ? held + 1 : 1));
      for (const key of prefix ? Object.keys(attributes) : [])
        if (key.startsWith(prefix)) attributes[key.slice(prefix.length)] ??= attributes[key];
      const element = { tag, attributes };
      if (parent) (parent.children ??= []).push(element);
      path.push(element);
    },
    ontext(text) {
      const element = path.at(-1);
      if (element && !element.children) element.text = (element.text ?? '') + text;
    },
    onclosetag(name, isImplied) {
      if (ended) throw refuse('short_xml');
      if (isImplied && xml[parser.endIndex - 1] !== '/') throw damaged(name, 'unclosed');
      depth--;
      const element = path.pop();
      if (element && path.length === 0) take(element);
    },
  };
  const parser = new Parser(handler, { xmlMode: true });
  makeRoom('escapes', occurrences(xml, '&'));
  parser.write(xml);
  ended = true;
  parser.end();
  if (prefix === undefined) throw refuse('short_xml');
}

/** The name of the outermost tag, without its prefix. */
export function rootName(text: string): string {
  const tagOrComment = /<!--[^]*?(?:-->|$)|<(?:[\w.-]{1,49}:)?([\w.-]{1,98})[\s/>]/g;
  for (const [, name] of text.matchAll(tagOrComment)) if (name) return name;
  return '';
}

/** The elements that are reached from one by a path of tags. */
export function children({ children: all = [] }: Element, tag: string, next?: string): Element[] {
  const found = all.filter((child) => child.tag === tag);
  return next ? found.flatMap((child) => children(child, next)) : found;
}

/** A graph file's root, and the one graph in it. */
export function parseGraph(xml: string, tag: string): [root: Element, graph: Element] {
  if (xml.includes('<!DOCTYPE') && xml.includes('<!ENTITY')) throw refuse('xml_entities');
  // These are counted later too, but only once much of the tree has been built.
  checkFileLimit('tags or values', occurrences(xml, '<'));
  checkFileLimit('people', occurrences(xml, '<node '));
  checkFileLimit('ties', occurrences(xml, '<edge '));
  let root: Element = { tag, attributes: {} };
  eachElement(xml, [tag], (element) => (root = element));
  const graphs = children(root, 'graph');
  if (graphs.length !== 1) throw refuse('many_graphs', { count: graphs.length });
  return [root, graphs[0]];
}
