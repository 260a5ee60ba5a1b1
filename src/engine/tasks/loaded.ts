// A worker keeps its last few models loaded, as requests that run side by side take turns on it.
import { Simulator } from '../cascade/simulator.js';
import type { Stop } from '../../threads/shared/stop.js';
import { Chooser } from '../greedy/chooser.js';
import type { FlatModel } from '../model/model.js';
import { ReinforcedChooser } from '../reinforced/chooser.js';

const MAX_MODELS = 4;
/** A model that takes more is dropped as soon as another is wanted. */
const MAX_IDLE_BYTES = 12 * 2 ** 20;

interface Loaded {
  chooser?: Chooser;
  reinforced?: ReinforcedChooser;
  simulator?: Simulator;
}

/** The loaded models by key, with the least recently used first. */
const models = new Map<string, Loaded>();

function load({ key }: FlatModel): Loaded {
  const wanted = models.get(key) ?? {};
  models.delete(key);
  for (const [other, { simulator, chooser, reinforced }] of models) {
    const kernels = [simulator, chooser, reinforced].flatMap((one) => one?.kernel ?? []);
    const bytes = kernels.reduce((sum, kernel) => sum + kernel.bytes, 0);
    if (bytes <= MAX_IDLE_BYTES && models.size < MAX_MODELS) continue;
    models.delete(other);
    for (const kernel of kernels) kernel.retire();
  }
  models.set(key, wanted);
  return wanted;
}

export function chooserFor(model: FlatModel, stop?: Stop): Chooser {
  const chooser = (load(model).chooser ??= new Chooser(model));
  chooser.kernel.stop = stop;
  return chooser;
}

export function reinforcedChooserFor(model: FlatModel, stop?: Stop): ReinforcedChooser {
  const chooser = (load(model).reinforced ??= new ReinforcedChooser(model));
  chooser.kernel.stop = stop;
  return chooser;
}

export function simulatorFor(model: FlatModel, stop?: Stop): Simulator {
  const simulator = (load(model).simulator ??= new Simulator(model));
  simulator.kernel.stop = stop;
  return simulator;
}
