// What every page has around its sections.
import type { Problem } from '../../../../../schemas/problem.js';
import type { FlatModel } from '../../../../engine/model/model.js';
import { Markup, markup, type Part } from './markup.js';
import { SECURITY_POLICY, STYLE } from './style.js';
import { counted, headcount, named } from './words.js';

export const CONFIDENTIAL = markup`<p class="aside">This identifies people, so keep it as you would their records.</p>`;

export function sizeOf({ network }: Problem, { people, arcs }: FlatModel): string {
  const ties = network.directed ? counted(arcs, 'one-way tie') : counted(arcs / 2, 'tie');
  return `${headcount(people)} · ${ties}`;
}

export function shell(
  { title, source, dateline }: { title: string; source?: string; dateline?: string },
  sections: Part,
  footnote: Part,
): string {
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(SECURITY_POLICY)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>${title}</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
      <header><h1>${named(title)}</h1>${dateline && markup`<p class="dateline">${dateline}</p>`}${source && markup`<p class="aside">${named(source)}</p>`}</header>
      <main>${sections}</main>
      <footer><p class="aside">${footnote} Made by dosim.</p></footer>
    </body>
    </html>
  `.source;
}
