// How one scenario of a comparison differs from the first, in words.
import type { ScenarioResult } from '../../schemas/comparison.js';
import type { Estimate } from '../../schemas/outcome.js';
import { amount, MARGIN } from '../common/words.js';
import type { Phrase } from './phrase.js';

export function isNoise({ mean, standardError }: Estimate): boolean {
  return Math.abs(mean) <= MARGIN * standardError || amount(Math.abs(mean)) === amount(0);
}

function inWords(difference: Estimate): string {
  if (isNoise(difference)) return 'as many';
  return `${amount(Math.abs(difference.mean))} ${difference.mean > 0 ? 'more' : 'fewer'}`;
}

export function finding({ name, difference }: ScenarioResult, unit: string): Phrase {
  const [low, middle, high] = [difference.low, difference.middle, difference.high].map(inWords);
  const range =
    low === middle && high === middle
      ? ''
      : ` (${low} if every chance is at its lowest, and ${high} at its highest)`;
  return ['“', { name }, '” reaches about ', { figure: middle }, ` ${unit}${range}.`];
}
