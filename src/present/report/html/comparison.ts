// The page of a comparison: the scenarios side by side, and how each differs from the first.
import type { ScenarioResult } from '../../../../schemas/comparison.js';
import type { Estimate } from '../../../../schemas/outcome.js';
import { worded, wordFor } from '../../../common/messages/catalogue.js';
import { modelBasis } from '../../../engine/model/basis.js';
import { finding, isNoise } from '../../difference.js';
import { STAFF_READER } from '../../staff-reader.js';
import { unitOf } from '../../verdict.js';
import { reachPlots } from './charts/reach-plot.js';
import { checkComparisonFit } from './check.js';
import { assumptionSection } from './parts/assumptions.js';
import type { ComparisonContent } from './parts/content.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { CONFIDENTIAL, shell, sizeOf } from './parts/shell.js';
import { alertList, CAUTION } from './parts/summary.js';
import { warningItems } from './parts/trust.js';
import {
  amount,
  counted,
  groupName,
  joined,
  MARGIN,
  named,
  percent,
  rule,
  written,
} from './parts/words.js';

const ENDS = ['low', 'middle', 'high'] as const;
const MAX_GROUPS = 6;

function signed(difference: Estimate): string {
  const { mean, standardError } = difference;
  if (isNoise(difference)) return 'about the same';
  return `${mean > 0 ? '+' : '−'}${amount(Math.abs(mean))} ± ${amount(Math.max(0.1, MARGIN * standardError))}`;
}

function setUp({ rounds, invitesPerRound, policy, quotas = [], fairness }: ScenarioResult): Part {
  const parts = [
    `${counted(rounds, 'round')} of ${invitesPerRound.toLocaleString('en')}`,
    !policy && 'as written',
    quotas.length > 0 && counted(quotas.length, 'rule'),
    fairness && markup`fair by ${named(fairness.label ?? '')}`,
  ];
  return joined(parts.filter(Boolean), ', ');
}

function sideBySide(scenarios: ScenarioResult[], unit: string, hasSlow: boolean): Markup {
  const rows = scenarios.map(
    (one, i) => markup`<tr><th scope="row">${named(one.name)}<small>${setUp(one)}</small></th>
      ${ENDS.map((end) => markup`<td class="number">${amount(one.outlook[end].mean)}${i > 0 && markup`<small>${signed(one.difference[end])}</small>`}</td>`)}
      <td class="number">${percent(one.worstCase.ratio)}</td></tr>`,
  );
  return markup`<section id="scenarios">
    <h2>${unit === 'people' ? 'People' : 'Weighted people'} expected to hear</h2>
    <table class="scenarios">
      <thead><tr><th>Scenario</th><th class="number">Every chance at its lowest</th><th class="number">In the middle</th>
        <th class="number">Every chance at its highest</th><th class="number">Worst case</th></tr></thead>
      <tbody>${rows}</tbody>
    </table>
    <p class="aside">The chances are those that a tie passes the message on and that an invitee comes${hasSlow && ', and that one friend is enough'}. Under each
      figure is its difference from the first scenario, and how far that may be off through the noise of simulation.
      The worst case sets a scenario against someone with the same seats and rules who knew the true chances. It says how
      safe the choice of people is, and not which scenario reaches more.</p>
  </section>`;
}

function invitees(scenarios: ScenarioResult[], round: number): Markup {
  const rows = scenarios.map(({ name, invite, quotas = [] }) => {
    const rules = quotas.map((quota) => markup`${rule(quota)} (${percent(quota.chanceMet)})`);
    return markup`<tr><th scope="row">${named(name)}</th><td>${invite.length > 0 ? joined(invite.map(named), ', ') : 'Nobody'}
      ${rules.length > 0 && markup`<small>Rules, and the chance that each holds at the lowest attendance: ${joined(rules, ', ')}</small>`}</td></tr>`;
  });
  return markup`<section id="invitees">
    <h2>Whom each would invite in round ${round}</h2>
    <table class="named"><tbody>${rows}</tbody></table>
  </section>`;
}

/** The groups that the first scenario reaches least. */
function groups(scenarios: ScenarioResult[]): Part {
  const middle = ({ outlook }: ScenarioResult['groups'][number]): number =>
    outlook?.middle.mean ?? 0;
  const all = scenarios[0].groups
    .filter(({ outlook }) => outlook)
    .sort((a, b) => middle(a) - middle(b));
  const shown = all.slice(0, MAX_GROUPS);
  if (shown.length === 0) return false;
  const rows = scenarios.map((one) => {
    const own = shown.map(({ label, group }) =>
      one.groups.find((other) => other.label === label && other.group === group),
    );
    return markup`<tr><th scope="row">${named(one.name)}</th>${own.map((reach) => markup`<td class="number">${reach?.outlook && percent(middle(reach))}</td>`)}</tr>`;
  });
  return markup`<section id="groups" class="whole">
    <h2>Share of each group reached, in the middle</h2>
    <table class="scenarios">
      <thead><tr><th>Scenario</th>${shown.map(({ label, group }) => markup`<th class="number">${groupName(label, group)}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table>
    ${all.length > shown.length && markup`<p class="aside">Not shown: ${counted(all.length - shown.length, 'group')} that the first scenario reaches better.</p>`}
  </section>`;
}

export function renderComparison(content: ComparisonContent): string {
  const { problem, comparison, source } = content;
  const { scenarios, warnings, seed } = comparison;
  const modelOf = ({ model = problem.model }: ScenarioResult): string => modelBasis({ model });
  const models = checkComparisonFit(content).map(({ compiled, basis }) => {
    const own = scenarios.filter((one) => modelOf(one) === basis);
    return { compiled, for: joined(own.map(({ name }) => named(name))) };
  });
  const kindOf = (one: ScenarioResult): string =>
    JSON.stringify([
      modelOf(one),
      one.fairness,
      one.quotas?.map((quota) => ({ ...quota, chanceMet: 0 })),
    ]);
  const { model } = models[0].compiled;
  const unit = scenarios.every(
    ({ model = problem.model }) => unitOf({ ...problem, model }) === 'people',
  )
    ? 'people'
    : 'weighted people';
  const leading = warnings.filter(({ code }) => code === 'different_ends');
  const notes = warnings.filter(
    ({ code }) => !['models_differ', 'different_ends', 'quota_at_risk'].includes(code),
  );
  const alerts = [
    ...leading.map((one) => wordFor(STAFF_READER, one)),
    models.length > 1 && worded({ reason: 'models_differ' }, STAFF_READER),
    comparison.stopReason !== 'converged' &&
      'The search was cut short, so some scenarios may do better than is shown, and a true worst case may be lower.',
  ].filter((alert) => alert !== false);

  const sections = markup`<section id="summary">
      <p class="lead">Compared with “${named(scenarios[0].name)}”, in the middle of every range:</p>
      <ul>${scenarios.slice(1).map((one) => markup`<li>${written(finding(one, unit))}</li>`)}</ul>
      ${alertList(alerts)}
    </section>
    ${sideBySide(
      scenarios,
      unit,
      models.some(({ compiled }) => compiled.model.reinforcement.max > 0),
    )}
    ${CAUTION}
    ${reachPlots(scenarios, kindOf, unit)}
    ${groups(scenarios)}
    ${invitees(scenarios, model.pastRounds + 1)}
    ${notes.length > 0 && markup`<section id="warnings"><h2>Worth a look</h2><ul>${warningItems(notes)}</ul></section>`}
    ${assumptionSection(models)}
    ${CONFIDENTIAL}`;
  return shell(
    { title: 'Scenarios compared', source },
    sections,
    `${sizeOf(problem, model)}. Seed ${seed}.`,
  );
}
