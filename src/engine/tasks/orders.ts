// Simulated histories play a policy with reinforcement by its order, which the workers share on the shelf.
import { Shelf } from '../../threads/shared/shelf.js';
import type { Stop } from '../../threads/shared/stop.js';
import type { Histories, Schedules } from '../model/batch.js';
import type { FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import type { PolicySubject } from '../policy/subject.js';
import type { Order } from '../reinforced/chooser.js';
import { orderInForce } from '../reinforced/in-force.js';
import { chooserFor, reinforcedChooserFor } from './loaded.js';

interface Setting {
  model: FlatModel;
  stop: Stop;
  shelf: SharedArrayBuffer;
}

/** Large indexes push orders off the shelf, so a worker keeps its own copies, up to this many people in all. */
const MOST_KEPT = 2 ** 21;
/** An item says how many are invited next and how many are in the order, and then lists both. */
const kept = new Map<string, Int32Array>();

function itemOf({ next, everyone }: Order): Int32Array {
  return Int32Array.from([next.length, everyone.length, ...next, ...everyone]);
}

function freshOrder(model: FlatModel, policy: Policy, stop: Stop): Order {
  const chooser = reinforcedChooserFor(model, stop);
  chooser.follow(policy);
  return chooser.order();
}

export function orderOf(
  { model, stop, shelf }: Setting,
  policy: Policy,
): { next: number[]; everyone: Int32Array } {
  const name = `order ${model.key}${JSON.stringify(policy)}`;
  let item = kept.get(name);
  if (!item) new Shelf(shelf).take(name, (bytes) => (item = new Int32Array(bytes.slice().buffer)));
  if (!item) {
    item = itemOf(orderInForce(model, policy, stop) ?? freshOrder(model, policy, stop));
    new Shelf(shelf).put(name, [new Uint8Array(item.buffer)]);
  }
  if (kept.size * (model.people + name.length) > MOST_KEPT) kept.clear();
  kept.set(name, item);
  const middle = 2 + item[0];
  return { next: [...item.subarray(2, middle)], everyone: item.subarray(middle, middle + item[1]) };
}

export function playInOrder(
  setting: Setting,
  subject: PolicySubject,
  histories: Histories,
): Schedules {
  const { next, everyone } = orderOf(setting, subject.policy);
  return chooserFor(setting.model, setting.stop).playInOrder(
    subject.opening ?? next,
    everyone,
    histories,
  );
}
