// The report of a list, in parts that print apart: the list for staff, the method for a funder, and the
// charts for analysts. The report for one site leaves the last out, since its picture names people.
import { counted } from '../../../common/words.js';
import { compile, type CompiledWithNumbering } from '../../../engine/model/compile.js';
import { listingOf } from '../../list.js';
import { baselineSection, groupSection, quotaSection } from './charts/bars.js';
import { convergenceSection } from './charts/convergence.js';
import { heatMapSection } from './charts/heat-map.js';
import { historySection, inviteeSection } from './invitees.js';
import { methodSection } from './method.js';
import { networkSection } from './network/draw.js';
import { TieKinds } from './network/ties.js';
import type { Content } from './parts/content.js';
import { markup, type Markup } from './parts/markup.js';
import { CONFIDENTIAL, shell } from './parts/shell.js';
import { summarySection } from './parts/summary.js';
import { trustSection } from './parts/trust.js';
import { Unknowns } from './parts/unknowns.js';

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });

const FOLLOWED = {
  bestPure: 'the best single way of choosing',
  sampled: 'the way of choosing that was drawn by lot',
};

/**
 * Says which policy a page follows. A stored job's or campaign's page also has the API's name for it
 * and the end of its string, which is a checksum, so that an integrator can match two pages.
 */
function followed({ text, follow }: Required<Content>['policy'], isStored: boolean): string {
  const plain = `Follows ${follow ? FOLLOWED[follow] : 'the policy that it was given'}`;
  if (!isStored) return plain;
  return `${plain}${follow ? ` (${follow})` : ''}, whose code ends in ${text.slice(-6)}`;
}

function analystsPart(content: Content, compiled: CompiledWithNumbering): Markup {
  const unknowns = new Unknowns(compiled);
  return markup`<div class="detail">
    <p class="divide">The rest is for analysts</p>
    ${trustSection(content, unknowns)}
    ${baselineSection(content)}
    ${groupSection(content)}
    ${quotaSection(content)}
    ${networkSection(content, compiled, new TieKinds(compiled))}
    ${heatMapSection(content, unknowns)}
    ${convergenceSection(content)}
    ${CONFIDENTIAL}
  </div>`;
}

export function renderPage(content: Content & { madeAt: number }): string {
  const { problem, source, policy, verdict, site, next } = content;
  const compiled = compile(problem);
  const listing = listingOf(content);
  const title =
    site === undefined
      ? content.title
      : `${content.title}: ${site || `no ${problem.siteLabel} given`}`;
  const seats = listing.sites.reduce((sum, one) => sum + one.seats.length, 0);
  const share =
    site === undefined
      ? counted(seats, 'seat')
      : `${seats} of ${counted(next?.invite.length ?? 0, 'seat')}`;
  const date = DATE.format(content.madeAt);
  const dateline = [date, ...(next ? [share] : [])].join(' · ');
  const running = `${content.title} · ${dateline}`;
  const sections = markup`<div class="list">
      ${summarySection(content, listing)}
      ${inviteeSection(content, listing, running)}
      ${historySection(content, listing)}
      ${CONFIDENTIAL}
    </div>
    ${methodSection(content, listing, compiled, date)}
    ${site === undefined && analystsPart(content, compiled)}`;
  const aside = [source, policy && followed(policy, source !== undefined)]
    .filter(Boolean)
    .join(' · ');
  return shell({ title, source: aside, dateline }, sections, verdict && `Seed ${verdict.seed}.`);
}
