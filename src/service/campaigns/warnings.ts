// What looks like a clerk's mistake in a history that is valid. Worked out anew for each answer.
import type { Warning } from '../../../schemas/common.js';
import type { Round } from '../../../schemas/problem.js';
import { quote } from '../../common/messages/errors.js';
import { reportDigest } from './events.js';

const MAX_NAMED = 10;
const ADVICE = 'If that is a mistake, correct or withdraw the report.';

function attendedTwice(history: Round[]): Warning[] {
  const firstRound = new Map<string, number>();
  return history.flatMap(({ attended }, index) => {
    const again = attended.filter((id) => firstRound.has(id));
    for (const id of attended) if (!firstRound.has(id)) firstRound.set(id, index + 1);
    if (again.length === 0) return [];
    const named = again
      .slice(0, MAX_NAMED)
      .map((id) => `${quote(id)} (round ${firstRound.get(id)})`);
    const more = again.length > MAX_NAMED ? ` and ${again.length - MAX_NAMED} more` : '';
    const message = `Round ${index + 1} has attendees who had already attended: ${named.join(', ')}${more}. ${ADVICE}`;
    return [{ code: 'attended_twice', message }];
  });
}

/** Catches a report sent twice even if nobody came. */
function repeatedReports(history: Round[]): Warning[] {
  const digests = history.map((report) => reportDigest(0, report));
  return history.flatMap(({ invited, attended }, index) => {
    const first = digests.indexOf(digests[index]);
    if (first === index || invited.length + attended.length === 0) return [];
    const message = `Round ${index + 1} has the same report as round ${first + 1}. ${ADVICE}`;
    return [{ code: 'repeated_report', message }];
  });
}

export function historyWarnings(history: Round[]): Warning[] {
  return [...attendedTwice(history), ...repeatedReports(history)];
}
