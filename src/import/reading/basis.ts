// What the options say makes a tie strong.
import type { ImportOptions } from '../../../schemas/import.js';
import { refuseAt } from './advice.js';

export type Basis = NonNullable<ImportOptions['strength']>;

/** The basis that the options state or imply. */
export function statedBasis(options: ImportOptions): Basis | undefined {
  const implied: Basis[] = [];
  if ((options.strongFrom ?? options.strongUpTo) !== undefined) implied.push('weight');
  if (options.strongTypes) implied.push('type');
  if (options.strength) implied.push(options.strength);
  if (
    new Set(implied).size <= 1 &&
    (options.strongFrom === undefined || options.strongUpTo === undefined)
  )
    return implied.at(0);
  const given = (['strength', 'strongFrom', 'strongUpTo', 'strongTypes'] as const).filter(
    (option) => options[option] !== undefined,
  );
  throw refuseAt('/strength', 'rival_options', { options: given });
}

/** Whether the options cannot be met without weights. */
export function demandsWeights(options: ImportOptions): boolean {
  return options.minWeight !== undefined || statedBasis(options) === 'weight';
}

/** Whether weights matter beyond being 0 or not. */
export function needsWeights(options: ImportOptions): boolean {
  return demandsWeights(options) || [undefined, 'probability'].includes(statedBasis(options));
}
