// What an attendee says of their outgoing arcs in a simulated history.
import { ABSENT, EXISTS, NONE, UNOBSERVED } from '../../model/codes';
import { CERTAIN } from '../constants';
import { int } from './memory';
import { arcObservation, arcType, isWide, quantiles } from './state/choosing';
import { arcExistence } from './state/network';
import { existing, positions } from './truth';

const held = memory.data(16, 16);

function inHistory(values: v128, history: i32): i32 {
  v128.store(held, values);
  return load<u16>(held + ((history & 7) << 1));
}

/**
 * What is known of an arc once its source has attended, in a history of the block that was entered.
 * That is what was known before, if they have nothing to add.
 */
export function observe(arc: i32, history: i32): i32 {
  let known = int(arcObservation, arc);
  const existence = int(arcExistence, arc);
  if (known === UNOBSERVED && existence < CERTAIN) {
    known = inHistory(existing(arc, existence), history) ? EXISTS : ABSENT;
  }
  const type = int(arcType, arc);
  if (known === ABSENT || known > EXISTS || type === NONE || !int(isWide, type)) return known;
  return EXISTS + 1 + ((inHistory(positions(arc), history) * quantiles) >> 15);
}
