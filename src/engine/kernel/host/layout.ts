// A layout gives a value or an array for each variable of one file in assembly/state/. It is the one
// place that knows their sizes: memory is allocated from it, and estimated from it.
import { CERTAIN } from '../constants.js';

export type Numbers = Int32Array | Float32Array | Float64Array | Uint8Array;

export interface Room<View extends Numbers = Numbers> {
  View: {
    new (buffer: ArrayBuffer, offset: number, length: number): View;
    BYTES_PER_ELEMENT: number;
  };
  length: number;
  /**
   * This is called only when the room is allocated. Without it, the room holds whatever was there
   * before.
   */
  fill?: (view: Numbers) => void;
}

/** Use with `satisfies`, so that a field which is missing, misspelt or of the wrong kind is an error. */
export type MemoryLayout<State> = {
  [Name in keyof State]: State[Name] extends usize ? Room : State[Name];
};

export type AnyLayout = Record<string, Room | number | boolean>;

type Content = () => ArrayLike<number>;

function roomsOf<View extends Numbers>(View: Room<View>['View']) {
  return (length: number, content?: Content): Room<View> => ({
    View,
    length,
    fill: content && ((view) => view.set(content())),
  });
}

export const ints = roomsOf<Int32Array>(Int32Array);
export const singles = roomsOf<Float32Array>(Float32Array);
export const reals = roomsOf<Float64Array>(Float64Array);
export const bytes = roomsOf<Uint8Array>(Uint8Array);

export function masks(count: number, content?: Content): Room<Uint8Array> {
  return bytes(16 * count, content);
}

export function copyOf(array: Int32Array): Room<Int32Array> {
  return ints(array.length, () => array);
}

export function copyOfReals(array: Float64Array): Room<Float64Array> {
  return reals(array.length, () => array);
}

export function chanceOf(probability: number): number {
  return Math.floor(probability * CERTAIN + 0.5);
}

export function chancesOf(probabilities: Float64Array): Room<Int32Array> {
  const fill = (chances: Numbers): void => {
    for (let i = 0; i < chances.length; i++) chances[i] = chanceOf(probabilities[i]);
  };
  return { ...ints(probabilities.length), fill };
}

/** The bytes that a room takes, rounded up so that each array starts on a cache line. */
export function bytesOfRoom({ View, length }: Room): number {
  return Math.ceil((length * View.BYTES_PER_ELEMENT) / 64) * 64;
}

export function bytesOf(...layouts: AnyLayout[]): number {
  const fields = layouts.flatMap((layout) => Object.values(layout));
  return fields.reduce<number>(
    (sum, field) => sum + (typeof field === 'object' ? bytesOfRoom(field) : 0),
    0,
  );
}
