import type { Warning } from '../../../schemas/common.js';
import { compose, WARNINGS, type ValuesOf } from './catalogue.js';

export function warning<Reason extends keyof typeof WARNINGS>(
  reason: Reason,
  ...[values]: ValuesOf<(typeof WARNINGS)[Reason]>
): Warning {
  const [data, message] = compose(reason, values);
  return { code: WARNINGS[reason].code, message, ...data };
}
