// HTML and SVG as templates in which every value is text, unless it came from a template itself.
import { printable } from '../../../../common/words.js';

export class Markup {
  constructor(readonly source: string) {}
}

export type Part = Markup | string | number | false | undefined | Part[];

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (Array.isArray(part)) return part.map(sourceOf).join('');
  if (part === false || part === undefined) return '';
  // A bare number is a coordinate, for which a tenth of a pixel is enough.
  if (typeof part === 'number') return String(Math.round(part * 10) / 10);
  return printable(part).replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}

export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  const pieces = template.map((text, i) => text.replace(/\n\s*/g, '\n') + sourceOf(parts[i]));
  return new Markup(pieces.join(''));
}

/** A picture that shrinks with the page, and what a screen reader says in its place. */
export function picture(width: number, height: number, description: string, body: Part): Markup {
  return markup`<svg role="img" aria-label="${description}" width="${width}" height="${height}"
    viewBox="0 0 ${width} ${height}">${body}</svg>`;
}

/** The width of the page's text, in pixels. */
export const PAGE_WIDTH = 720;
