// Refuses a task whose network would not fit in a worker's heap, before it can fill it.
import type { Network } from '../../schemas/network.js';
import { refusal } from '../common/messages/refusal.js';
import { CODE_BYTES } from './shared/heap.js';

/**
 * The heap that each part of a network takes. `test/system/heap.system.js` checks these figures
 * against real requests.
 */
const HEAP_BYTES = { person: 600, tie: 250, label: 120, character: 2 };

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && Object.getPrototypeOf(value ?? []) === Object.prototype;
}

/** A task has its problem at the top of its input, or one field down. */
function networkIn(input: unknown, depth = 1): Network | undefined {
  if (!isRecord(input)) return undefined;
  if (isRecord(input.network) && Array.isArray(input.network.edges))
    return input.network as Network;
  for (const field of depth > 0 ? Object.values(input) : []) {
    const network = networkIn(field, depth - 1);
    if (network) return network;
  }
  return undefined;
}

export function checkHeap(input: unknown, heapMegabytes: number): void {
  const { nodes = [], edges = [] } = networkIn(input) ?? {};
  let [characters, values] = [0, 0];
  for (const { id, labels = {} } of nodes) {
    characters += id.length;
    for (const value of Object.values(labels))
      [characters, values] = [characters + value.length, values + 1];
  }
  for (const { source, target } of edges) characters += source.length + target.length;
  const { person, tie, label, character } = HEAP_BYTES;
  const bytes =
    CODE_BYTES +
    person * nodes.length +
    tie * edges.length +
    label * values +
    character * characters;
  const megabytes = Math.ceil(bytes / 2 ** 20);
  if (megabytes <= heapMegabytes) return;
  throw refusal('heap_too_small', '/network', { needed: megabytes, megabytes: heapMegabytes });
}
