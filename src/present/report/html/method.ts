// One page on how a list was chosen, for a funder. It names nobody, so it can be handed on by itself.
import type { Problem } from '../../../../schemas/problem.js';
import { hasWeeklyStarters } from '../../../campaign/weeks.js';
import { counted, headcount } from '../../../common/words.js';
import type { Compiled } from '../../../engine/model/compile.js';
import { sitesOf } from '../../../engine/model/sites.js';
import type { Listing } from '../../list.js';
import { assumptionSection } from './parts/assumptions.js';
import type { Content } from './parts/content.js';
import { markup, type Markup, type Part } from './parts/markup.js';
import { sizeOf } from './parts/shell.js';
import { CAUTION } from './parts/summary.js';
import { joined, named, rule, written } from './parts/words.js';

const MAX_RULES = 6;

function rulesOf({ quotas = [], fairness }: Problem): Part {
  const rules = [
    ...quotas.slice(0, MAX_RULES).map(rule),
    ...(quotas.length > MAX_RULES ? [counted(quotas.length - MAX_RULES, 'more quota')] : []),
    ...(fairness?.aversion
      ? [markup`the groups of “${named(fairness.label ?? '')}” to be reached alike`]
      : []),
  ];
  return rules.length > 0 && markup`<p>The programme set these rules: ${joined(rules)}.</p>`;
}

export function methodSection(
  { problem, subject }: Content,
  { figures, leftOut }: Listing,
  compiled: Compiled,
  date: string,
): Markup {
  const { rounds, invitesPerRound, siteLabel, model } = problem;
  const sites = sitesOf(problem).filter((site) => site !== undefined).length;
  const middle = figures?.reach?.tiles.map(({ figure, caption }) => `${figure} ${caption}`);
  const preference = model.reinforcement?.max
    ? 'Some people must hear it from two friends, so it weighs leaders who share friends against leaders in different circles.'
    : 'So it prefers people in different circles to popular people who share the same friends.';
  const how =
    subject === 'schedule' || subject === 'baseline'
      ? `The ${subject} was judged by simulating the message as it passes from friend to friend.`
      : `dosim simulated the message as it passes from friend to friend, many thousands of times, and chose leaders who together reach the most people. ${preference}`;
  return markup`<div class="method">
    <section id="method">
      <h2>How the leaders were chosen</h2>
      <p class="aside">${date}. This page names nobody, and can be handed on by itself.</p>
      <p>The programme invites ${headcount(invitesPerRound)} to ${rounds === 1 ? 'one round' : `each of ${rounds} rounds`} of training as peer leaders${siteLabel !== undefined && sites > 1 && `, over ${sites} sites`},
        and relies on word of mouth for the rest. Its network has ${sizeOf(problem, compiled.model).replace(' · ', ' and ')}.</p>
      <p>${how} Nobody knows how well a tie carries a message, or who will turn up, so each chance was given a range, and the
        ${subject} was tried across them. The method is DOSIM (Wilder, Yadav, Immorlica, Rice and Tambe, AAMAS 2017).</p>
      ${rulesOf(problem)}
      ${
        figures &&
        markup`<h2>What the simulations show</h2>
        <ul>
          ${figures.rivals.map((sentence) => markup`<li>${written(sentence)}</li>`)}
          ${middle && markup`<li>${figures.reach?.title}: ${joined(middle)}.</li>`}
          <li>${written(figures.claim)}</li>
          ${leftOut && markup`<li>${leftOut}</li>`}
        </ul>`
      }
      ${CAUTION}
    </section>
    ${assumptionSection([{ compiled }])}
    ${hasWeeklyStarters(model) && markup`<p>A step is a week. The starter ranges for the ties are dosim’s guess, and were measured on nobody.</p>`}
  </div>`;
}
