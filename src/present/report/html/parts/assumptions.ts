// What the figures rest on.
import { stepsInAll, UNLIMITED } from '../../../../engine/model/model.js';
import type { Compiled } from '../../../../engine/model/compile.js';
import { isFromReinforcedPlan } from '../../../../engine/policy/policy-string.js';
import type { Content } from './content.js';
import { markup, type Markup, type Part } from './markup.js';
import { Unknowns, type Unknown } from './unknowns.js';
import { chance, counted, tiesOfType } from './words.js';

function between(low: number, high: number): string {
  return chance(low) === chance(high) ? chance(low) : `between ${chance(low)} and ${chance(high)}`;
}

/** Says which case a list is for: whether one friend is taken to be enough. */
export function friendsNeeded({ problem, subject, policy }: Content): string {
  const { min = 0, max = 0 } = problem.model.reinforcement ?? {};
  const isReinforced = policy && isFromReinforcedPlan(policy.text);
  const isMadeFor = max === 0 ? isReinforced === false : isReinforced && policy.isCurrent;
  const lead = `This ${subject} ${isMadeFor ? 'was made' : 'is judged'} for`;
  if (max === 0)
    return `${lead} news: it assumes that hearing from one friend is enough. A change of behaviour often takes two, and may need other leaders.`;
  const who = min === 1 ? 'everyone' : `${between(min, max)} of people`;
  const aside =
    isReinforced === false
      ? ' But it was made as if one friend were enough, so plan again.'
      : min === 0
        ? ' That covers news, where one friend is enough, as well as a change of behaviour.'
        : '';
  return `${lead} a message that ${who} must hear from two friends before they take it up.${aside}`;
}

function rangeOf({ kind, type, min, max, width, isCutAt }: Unknown): Markup {
  const range = between(min, max);
  if (kind === 'reinforcement')
    return markup`<li>The chance that a person must hear from two friends is ${range}. For the rest one is enough, and attendees need none.</li>`;
  if (type === undefined) return markup`<li>The chance that an invitee comes is ${range}.</li>`;
  const single = between(Math.max(0, min - width / 2), Math.min(1, max + width / 2));
  return markup`<li>Along ${tiesOfType(type)}, the chance that one try passes the message on is ${range}${width > 0 && `. Single ties vary around that, ${single}`}.${(isCutAt(min) || isCutAt(max)) && ' No tie goes below 0% or above 100%, so near those the average is less extreme.'}</li>`;
}

function listOf(compiled: Compiled): Markup {
  const { model } = compiled;
  const { once, stepsPerRound, totalSteps } = model;
  const pace =
    stepsPerRound === UNLIMITED
      ? 'as far as it can'
      : `up to ${counted(stepsPerRound, 'tie')} further`;
  const course =
    stepsPerRound === 0
      ? 'It waits until the last round is over.'
      : `In each round it goes ${pace}.`;
  const end =
    totalSteps === undefined
      ? ''
      : ` From the first round to the end it has ${counted(totalSteps, 'step')}, and goes at most one tie further in each.`;
  const spreading =
    stepsInAll(model) === 0
      ? 'Only those who attend get the message.'
      : `Someone who has the message tries each of their ties ${once ? 'once' : 'again and again'}. ${course}${end}`;
  return markup`<ul>
    ${new Unknowns(compiled).all.map(rangeOf)}
    ${model.reinforcement.max === 0 && markup`<li>Hearing from one friend is enough.</li>`}
    ${model.ownAttendance.some((own) => own >= 0) && markup`<li>Some people have their own chance of coming.</li>`}
    ${model.arcType.some((type) => type < 0) && markup`<li>Some ties have their own chance of passing the message on.</li>`}
    ${model.arcExistence.some((existence) => existence < 1) && markup`<li>Some ties may not be real. The chances above are for those that are.</li>`}
    <li>${spreading}</li>
    ${(model.discount < 1 || model.weight.some((weight) => weight !== 1)) && markup`<li>Each person counts by their weight${model.discount < 1 && ', and for less the later they are reached'}.</li>`}
  </ul>`;
}

/** If there are several models, each says whom it is `for`. */
export function assumptionSection(models: { compiled: Compiled; for?: Part }[]): Markup {
  return markup`<section id="assumptions" class="whole">
    <h2>What was assumed</h2>
    ${models.map((one) => [models.length > 1 && markup`<p>For ${one.for}:</p>`, listOf(one.compiled)])}
  </section>`;
}
