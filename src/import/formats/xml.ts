// XML as a stream of tags or as a tree, with nothing that the file defines ever expanded or fetched.
import { Parser } from 'htmlparser2';
import { refuse } from '../reading/advice.js';
import { checkFileLimit, makeRoom, occurrences } from '../reading/limits.js';

export type Attributes = Record<string, string | undefined>;

export interface Visitor {
  open(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

export interface Element {
  tag: string;
  attributes: Attributes;
  text?: string;
  children?: Element[];
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The parser forgives what HTML forgives, so each such slip is refused here. */
export function walkXml(xml: string, visitor: Visitor): void {
  let [depth, inTag, ended] = [0, 0, false];
  const damaged = (name: string, slip: 'unquoted' | 'unclosed' | 'second'): Error => {
    const before = xml.slice(0, parser.startIndex);
    const [row, column] = [occurrences(before, '\n') + 1, before.length - before.lastIndexOf('\n')];
    return refuse('damaged_xml', { position: `row ${row}, column ${column}`, name, slip });
  };

  let [unquoted, opened]: (string | undefined)[] = [];
  const parser = new Parser(
    {
      onattribute(name, _value, mark) {
        checkFileLimit('characters in one tag', (inTag += name.length + 1));
        if (!mark) unquoted ??= name;
      },
      onopentag(tag, attributes) {
        if (unquoted !== undefined) throw damaged(unquoted, 'unquoted');
        if (depth === 0 && opened !== undefined) throw damaged(tag, 'second');
        checkFileLimit('levels of nesting', ++depth);
        [inTag, opened] = [0, tag];
        visitor.open(tag, attributes);
      },
      ontext: visitor.text,
      onclosetag(tag, isImplied) {
        if (ended) throw refuse('short_xml');
        const isEmpty = xml[parser.endIndex - 1] === '/';
        if (isImplied && !isEmpty) throw damaged(tag, 'unclosed');
        depth--;
        visitor.close?.(tag);
      },
    },
    { xmlMode: true },
  );
  makeRoom('escapes', occurrences(xml, '&'));
  parser.write(xml);
  ended = true;
  parser.end();
  if (opened === undefined) throw refuse('short_xml');
}

/** The name of the outermost tag, without its prefix. */
export function rootName(text: string): string {
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    if (text.startsWith('<!--', at)) at = text.indexOf('-->', at);
    if (at < 0) break;
    const name = /^<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(text.slice(at, at + 100))?.[1];
    if (name) return name;
  }
  return '';
}

/** A graph file's tree. Tags lose the root's prefix, and keep any other, which is not the format's. */
export function parseXml(xml: string): Element {
  if (xml.includes('<!DOCTYPE') && xml.includes('<!ENTITY')) throw refuse('xml_entities');
  checkFileLimit('tags or values', occurrences(xml, '<'));
  // The graph's reader counts these too, but only once the whole tree is built.
  checkFileLimit('people', occurrences(xml, '<node '));
  checkFileLimit('ties', occurrences(xml, '<edge '));
  const path: Element[] = [{ tag: '', attributes: {} }];
  let prefix: string | undefined;
  walkXml(xml, {
    open(tag, attributes) {
      prefix ??= tag.slice(0, tag.indexOf(':') + 1);
      const element = { tag: tag.startsWith(prefix) ? tag.slice(prefix.length) : tag, attributes };
      for (const name of prefix ? Object.keys(attributes) : []) {
        if (name.startsWith(prefix)) attributes[withoutPrefix(name)] ??= attributes[name];
      }
      (path[path.length - 1].children ??= []).push(element);
      path.push(element);
    },
    text(text) {
      const element = path[path.length - 1];
      if (!element.children) element.text = (element.text ?? '') + text;
    },
    close: () => path.pop(),
  });
  return (path[0].children ?? path)[0];
}

export function children(element: Element, tag: string): Element[] {
  return element.children?.filter((child) => child.tag === tag) ?? [];
}

export function onlyGraph(root: Element): Element {
  const graphs = children(root, 'graph');
  if (graphs.length === 1) return graphs[0];
  throw refuse('many_graphs', { count: graphs.length });
}
