// The page's one stylesheet, and the security policy that allows it and nothing else.
import { createHash } from 'node:crypto';
import { PAGE_WIDTH } from './markup.js';

/** Orange and blue stay apart in colour blindness, and no mark depends on its colour alone. */
export const COLOURS = {
  ink: '#1c2430',
  muted: '#525c6b',
  rule: '#d5d9e0',
  orange: '#c24e00',
  blue: '#0b62a4',
};

const { ink, muted, rule, orange } = COLOURS;

export const STYLE = `
html { color: ${ink}; background: #fff; font: 15px/1.45 "Segoe UI", Helvetica, Arial, sans-serif; }
body { max-width: ${PAGE_WIDTH}px; margin: 0 auto; padding: 24px 16px; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 .3rem; }
h2 { font-size: 1.2rem; margin: 1.8rem 0 .5rem; break-after: avoid; }
h3 { font-size: 1.05rem; margin: 1.2rem 0 .2rem; break-after: avoid; }
.dateline { margin: 0; color: ${muted}; }
.shown { display: block; font-weight: normal; }
.running { display: none; }
.running td { padding: 0; border: 0; color: ${muted}; font-size: .8rem; }
.reserves { columns: 15rem; margin: 0; padding-left: 1.8rem; }
.reserves li { margin-right: 1.6rem; break-inside: avoid; }
p, ul { margin: .5rem 0; }
ul { padding-left: 1.2rem; }
bdi { white-space: pre-wrap; }
table { width: 100%; border-collapse: collapse; margin: .6rem 0; }
th, td { padding: .4rem .8rem .4rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid ${rule}; }
th:last-child, td:last-child { padding-right: 0; }
thead th { color: ${muted}; font-size: .85rem; overflow-wrap: normal; }
tr, figure, .whole { break-inside: avoid; }
figure { margin: .6rem 0; }
svg { max-width: 100%; height: auto; vertical-align: middle; font-size: 12px; fill: ${ink}; }
svg text { white-space: pre; }
small, figcaption, .aside { color: ${muted}; font-size: .87rem; font-weight: normal; }
small { display: block; }
.invitees th:nth-child(1) { width: 1.6rem; padding-right: .4rem; }
.invitees th:nth-child(2) { width: 18%; }
.invitees th:nth-child(4) { width: 30%; }
.long-ids th:nth-child(2) { width: 27%; }
.long-ids td:nth-child(4) { font-size: .87rem; }
.seat { display: inline-block; min-width: 1.5rem; border-radius: .75rem; line-height: 1.5rem; text-align: center;
  font-size: .85rem; font-weight: bold; white-space: nowrap; color: #fff; background: ${orange}; print-color-adjust: exact; }
.lead { font-size: 1.2rem; line-height: 1.35; }
.lead strong { font-size: 1.5rem; }
.label { margin: .9rem 0 .3rem; break-after: avoid; font-weight: bold; }
.tiles { display: flex; gap: .5rem; margin: 0 0 .6rem; padding: 0; list-style: none; }
.tiles li { flex: 1; padding: .35rem .6rem; border: 1px solid ${rule}; border-radius: 4px; font-size: .87rem; overflow-wrap: normal; }
.tiles strong { display: block; font-size: 1.5rem; line-height: 1.2; }
.alerts { padding: .4rem .8rem .4rem 1.6rem; border: 2px solid ${orange}; border-radius: 4px; break-inside: avoid; }
.method, .detail { break-before: page; }
.method { margin-top: 2.5rem; border-top: 2px solid ${ink}; }
.divide { margin-top: 2.5rem; padding-top: .4rem; border-top: 2px solid ${ink}; color: ${muted}; font-weight: bold; }
.scenarios thead th { white-space: normal; vertical-align: bottom; }
#groups thead th { overflow-wrap: anywhere; }
.scenarios th:first-child, .named th { width: 30%; }
.caution { margin: .8rem 0; padding: .5rem .8rem; border-left: 4px solid ${ink}; background: #f1f3f6; break-inside: avoid; }
.key, .panels { display: flex; flex-wrap: wrap; gap: .2rem .85rem; margin: .4rem 0; padding: 0; list-style: none; font-size: .87rem; }
.panels { gap: .6rem .5rem; }
.bars th, .bars td { vertical-align: middle; }
.bars tbody th { width: 36%; font-weight: normal; }
.bars thead th { white-space: normal; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.review h2 { margin: 1.1rem 0 .2rem; }
.compact { margin: .3rem 0; }
.compact th, .compact td { padding: .1rem .5rem .1rem 0; overflow-wrap: normal; }
.compact th { font-weight: normal; }
.compact .headings th { padding-top: .3rem; color: ${muted}; font-size: .85em; font-weight: bold; }
.halves { display: flex; gap: 0 1.4rem; align-items: start; overflow-x: auto; }
.halves table { flex: 1; }
.halves table:not(:only-child) { font-size: .87rem; }
.halves th, .halves bdi { white-space: nowrap; }
.halo { stroke: #fff; stroke-width: 3.5px; stroke-linejoin: round; paint-order: stroke; }
@media screen and (max-width: 34rem) { .invitees thead { display: none; }
  .invitees tbody tr { display: grid; grid-template-columns: 2rem minmax(0, 1fr); padding: .4rem 0; border-bottom: 1px solid ${rule}; }
  .invitees tbody tr > :nth-child(n) { width: auto; padding: 0; border: 0; } .invitees tbody tr > :nth-child(n + 2) { grid-column: 2; }
  .invitees td:nth-child(4)::before { content: "Alternates: "; color: ${muted}; } }
@page { margin: 14mm; @bottom-right { content: "Page " counter(page); font: 9pt Helvetica, Arial, sans-serif; color: ${muted}; } }
@media print { html { font-size: 12.5px; } body { padding: 0 2px; } .panels { zoom: .92; }
  .divide, .method { margin-top: 0; } .running { display: table-row; } #invitees h2 { margin-top: 1rem; } .invitees th, .invitees td { padding-block: .25rem; } }
`;

/** How a security policy names the stylesheet. */
export const STYLE_SOURCE = `'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`;

/** There is no frame-ancestors, so that other systems can embed the page. */
export const SECURITY_POLICY = `default-src 'none'; style-src ${STYLE_SOURCE}; img-src data:; base-uri 'none'; form-action 'none'`;
