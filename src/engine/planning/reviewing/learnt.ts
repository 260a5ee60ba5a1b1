// What a survey has taught, as a model for the caller and as warnings.
import type { Warning } from '../../../../schemas/common.js';
import type { Model } from '../../../../schemas/problem.js';
import type { Pushed } from '../../../common/messages/review.js';
import { warning } from '../../../common/messages/warning.js';
import { axesOf, fieldsOf } from '../../model/axes.js';
import { ELSEWHERE, openAxes } from '../../model/cells.js';
import type { Compiled } from '../../model/compile.js';
import type { Narrowed } from './narrow.js';

export type Change = Narrowed & Pick<Pushed, 'type' | 'field'> & { axis: number };

/** The axes whose intervals have narrowed, under the caller's names for them. */
export function changesIn(narrowed: Narrowed[], { model, names }: Compiled): Change[] {
  const [old, fields] = [axesOf(model), fieldsOf({}, names)];
  return openAxes(model).flatMap((axis) => {
    const { min, max } = narrowed[axis].interval;
    if (min === old[axis].min && max === old[axis].max) return [];
    const name =
      axis < names.types.length
        ? { type: names.types[axis] }
        : { field: fields[axis].pointer.slice(1) };
    return [{ ...narrowed[axis], ...name, axis }];
  });
}

export function withChanges(model: Model, changes: Change[]): Model {
  const types = Object.entries(model.edgeTypes ?? {}).map(([name, own]) => [
    name,
    { ...own, probability: changes.find(({ type }) => type === name)?.interval ?? own.probability },
  ]);
  const others = changes.flatMap(({ field, interval }) => (field ? [[field, interval]] : []));
  return {
    ...model,
    ...(model.edgeTypes && { edgeTypes: Object.fromEntries(types) }),
    ...Object.fromEntries(others),
  };
}

/** No chance lies below 0 or above 1, so those ends are not warned of. */
export function pushedWarnings(changes: Change[], elsewhere: Narrowed): Warning[] {
  const warnings = changes.flatMap(({ type, field, interval, pushedTo: end }) =>
    end && interval[end] > 0 && interval[end] < 1
      ? [warning('pushed_to_end', { type, field, end, value: interval[end] })]
      : [],
  );
  if (elsewhere.pushedTo !== 'max') return warnings;
  return [...warnings, warning('much_elsewhere', { most: ELSEWHERE.max })];
}
