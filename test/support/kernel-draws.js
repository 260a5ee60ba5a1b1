// The draws that the kernel makes in vectors, restated one number at a time for the slow simulator.
import { derive, word } from '#src/common/random.js';

const fine = (probability) => Math.round(probability * 2 ** 30);

/** `numberOf` gives an arc's number in the model. */
export function kernelDraws(stream, history, numberOf) {
  const blockKey = derive(stream, history >> 3);
  const coarse = (probability) => (fine(probability) + (blockKey >>> 17)) >> 15;
  const sixteenBits = (purpose, counter) => {
    const pair = word(derive(blockKey, purpose), counter + ((history % 8) >> 1));
    return history % 2 ? pair >>> 16 : pair & 0xffff;
  };
  const position = (arc) => sixteenBits(0, numberOf(arc) * 8) >> 1;
  const exists = (arc) => sixteenBits(0, numberOf(arc) * 8 + 4) >> 1 < coarse(arc.existence);
  const happens = (world, chance, purpose, number) => {
    const draw = (index) => sixteenBits(purpose, number * 20 + 4 * index);
    const level = Math.floor((chance + (draw(0) >> 5)) / 2048);
    let roll = 0;
    for (let bit = 0; bit < 4; bit++) roll += (1 - ((draw(bit + 1) >> world) & 1)) << bit;
    return roll < level;
  };

  return {
    isSlow: (world, person, reinforcement) => happens(world, coarse(reinforcement), ~8, person),

    observe: (arc, quantiles) =>
      exists(arc)
        ? { quantile: 1 + Math.floor((position(arc) / 32768) * quantiles) }
        : { exists: false },

    attempt(world, arc, step) {
      if (!exists(arc)) return false;
      const span = Math.min(32767, coarse(arc.high - arc.low));
      const chance = coarse(arc.low) + Math.round((position(arc) * span) / 32768);
      return happens(world, chance, step + 1, numberOf(arc));
    },
  };
}
