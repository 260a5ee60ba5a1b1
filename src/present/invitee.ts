// Why someone is on a list, and who may stand in.
import type { Pick as Invitee } from '../../schemas/invitation.js';
import type { Person } from '../../schemas/network.js';
import type { Problem } from '../../schemas/problem.js';
import { amount, MARGIN } from '../common/words.js';
import { labelOf } from '../engine/model/groups.js';
import { commas, groupPhrase, type Phrase } from './phrase.js';

/** A figure below this would be printed as 0.0. */
const NEGLIGIBLE = 0.05;

export const NO_TIES = 'Has no known tie to pass the message along.';
export const NO_SHOW = 'Was invited before and did not come.';

export function gainOf(
  { gain, gainError = 0, reachAlone, alreadyCovered, forQuota }: Invitee,
  unit: string,
): string {
  const noise = MARGIN * gainError >= NEGLIGIBLE ? ` (± ${amount(MARGIN * gainError)})` : '';
  const added = gain < NEGLIGIBLE ? 'next to nothing' : `about ${amount(gain)} ${unit}${noise}`;
  const differs = alreadyCovered >= NEGLIGIBLE && amount(reachAlone) !== amount(gain);
  const alone = differs ? `, or ${amount(reachAlone)} if alone` : '';
  return `${forQuota ? 'Chosen to meet a rule. ' : ''}Adds ${added}${alone}.`;
}

/** The labels that quotas and fairness speak of. */
export function labelsInRules({ quotas = [], fairness }: Partial<Problem>): string[] {
  const fair = fairness?.aversion && fairness.label ? [fairness.label] : [];
  return [...new Set([...quotas.map(({ label }) => label), ...fair])].sort();
}

/** Only `group` and the labels that the rules speak of, as a list is handed round. */
export function groupsOf(person: Person, problem: Problem): Phrase {
  const groups = [...new Set(['group', ...labelsInRules(problem)])].flatMap((label) => {
    const value = labelOf(person, label);
    return value === undefined ? [] : [groupPhrase(label, value)];
  });
  return commas(groups);
}

export function howToRead({ quotas }: Problem): string {
  const rules = quotas?.length
    ? ' If two cannot come, ask for a new list, so that the rules still hold.'
    : '';
  return (
    `If someone cannot come, ask their alternates in order, skipping anyone who already has a seat.${rules} ` +
    '“As good” means that our simulations cannot tell the two apart. What a person adds is how many more ' +
    'hear by the end, beyond those reached through earlier attendees and people higher on the list. It allows ' +
    'for the chance that they stay away, and is an average over the cases that the list was made for.'
  );
}
