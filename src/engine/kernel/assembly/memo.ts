// Where nothing is observed, a round's invitees follow from who attended before it, and most histories
// of one policy start alike. So its choices are remembered in a tree, whose nodes are hashed by their
// parent and by which seats were taken up. A choice is the same whether it is remembered or not.
// Playing a fixed order would be quicker still, but reaches up to a tenth fewer when attendance is low,
// which is where worst cases lie.
import { NONE } from '../../model/codes';
import { MEMO_NODES } from '../constants';
import { mix } from './hash';
import { int, setInt } from './memory';
import { memoInvitees, memoKeys } from './state/choosing';
import { seats } from './state/network';

/** The node of the first round that is played. */
export const ROOT: i32 = MEMO_NODES;

let nodes: i32 = 0;

export function forgetChoices(): void {
  memory.fill(memoKeys, 0, MEMO_NODES << 2);
  nodes = 0;
}

function keyOf(parent: i32, takenUp: i32): i32 {
  return ((parent + 1) << seats) | takenUp;
}

/** The place that holds a key, or else the free place where it belongs. */
function placeOf(key: i32): i32 {
  let place = mix(key) & (MEMO_NODES - 1);
  while (int(memoKeys, place) !== 0 && int(memoKeys, place) !== key)
    place = (place + 1) & (MEMO_NODES - 1);
  return place;
}

/** Copies out the invitees who follow a node, and returns their own node; or NONE if they are not known. */
export function recall(parent: i32, takenUp: i32, invitees: usize): i32 {
  if (parent === NONE) return NONE;
  const place = placeOf(keyOf(parent, takenUp));
  if (int(memoKeys, place) === 0) return NONE;
  memory.copy(invitees, memoInvitees + ((place * seats) << 2), seats << 2);
  return place;
}

/** Keeps the invitees who follow a node, and returns their own node; or NONE if there is no room. */
export function remember(parent: i32, takenUp: i32, invitees: usize): i32 {
  if (parent === NONE || 2 * nodes > MEMO_NODES) return NONE;
  const place = placeOf(keyOf(parent, takenUp));
  setInt(memoKeys, place, keyOf(parent, takenUp));
  memory.copy(memoInvitees + ((place * seats) << 2), invitees, seats << 2);
  nodes++;
  return place;
}
