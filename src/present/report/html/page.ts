// The page of a list: first all that staff need, and from the second printed page on, what analysts do.
import { compile, type Compiled } from '../../../engine/model/compile.js';
import { unmetQuotas } from '../../../engine/quotas/warnings.js';
import { listingOf } from '../../list.js';
import { baselineSection, groupSection, quotaSection } from './charts/bars.js';
import { convergenceSection } from './charts/convergence.js';
import { heatMapSection } from './charts/heat-map.js';
import { historySection, inviteeSection } from './invitees.js';
import { networkSection } from './network/draw.js';
import { TieKinds } from './network/ties.js';
import { assumptionSection } from './parts/assumptions.js';
import type { Content } from './parts/content.js';
import { markup } from './parts/markup.js';
import { shell, sizeOf } from './parts/shell.js';
import { summarySection } from './parts/summary.js';
import { trustSection } from './parts/trust.js';
import { Unknowns } from './parts/unknowns.js';
import { counted } from './parts/words.js';

/** Once a campaign is over, its quotas are a matter of record and not of chance. */
function withQuotasSettled(content: Content, compiled: Compiled): Content {
  const { verdict, warnings } = content;
  return {
    ...content,
    verdict: verdict && { ...verdict, quotas: undefined },
    warnings: [...warnings, ...unmetQuotas(compiled, [])],
  };
}

export function renderPage(given: Content): string {
  const compiled = compile(given.problem);
  const content = given.isOver ? withQuotasSettled(given, compiled) : given;
  const { problem, title, source, verdict } = content;
  const kinds = new TieKinds(compiled);
  const unknowns = new Unknowns(compiled);
  const listing = listingOf(content);
  const rounds = `${counted(problem.rounds, 'round')} of ${counted(problem.invitesPerRound, 'invitation')}`;
  const sections = markup`${summarySection(content, listing)}
    ${inviteeSection(content, listing)}
    <div class="detail">
      <p class="divide">The rest is for analysts</p>
      <p class="aside">${sizeOf(problem, compiled.model)} · ${rounds}</p>
      ${trustSection(content, unknowns)}
      ${baselineSection(content)}
      ${groupSection(content)}
      ${quotaSection(content)}
      ${networkSection(content, compiled, kinds)}
      ${heatMapSection(content, unknowns)}
      ${convergenceSection(content)}
      ${historySection(content)}
      ${assumptionSection([{ compiled }])}
    </div>`;
  return shell({ title, source }, sections, verdict && `Seed ${verdict.seed}.`);
}
