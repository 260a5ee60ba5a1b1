// Decides how many worlds a policy's reach index has, and has the kernel build it. Where reach is
// narrow a gain rests on few roots, and each needs many worlds. Where it is wide, the lists grow long,
// a gain rests on many roots, and fewer worlds for each give the same precision. So it is the lists'
// length that is held level, which also keeps time and memory in proportion to the people.
import { centresAt } from '../model/axes.js';
import { NONE } from '../model/codes.js';
import { derive, generator } from '../../common/random.js';
import type { Kernel, Segment } from '../kernel/host/kernel.js';
import { bytesOf } from '../kernel/host/layout.js';
import { UNLIMITED, workPerHistory, type FlatModel } from '../model/model.js';
import { canObserve } from '../model/prior.js';
import { HASTY_BLOCKS, MAX_COMPONENTS, STANDARD_BLOCKS, type Policy } from '../policy/policy.js';
import type { Objective } from './objective.js';
import { FAINT } from './priors.js';
import {
  choicesLayout,
  layersOf,
  linksLayout,
  listsLayout,
  stagingLayout,
  worldsLayout,
  type Layers,
} from './index-layouts.js';
import { WORLDS } from './latin-squares.js';
import { countedPeople } from './roots.js';

/**
 * An index has the usual number of blocks or more if its entries then stay under MOST_ENTRIES. It
 * never has less than the fewest.
 */
const BLOCKS = { usual: 48, fewest: 16 };
const MOST_ENTRIES = 6_000_000;
/** The mean length of the lists, for each block of a policy's sample count, in a campaign of the usual seats. */
const LIST_LENGTH = 0.25;
const USUAL_SEATS = 20;
/** The blocks that are explored to foretell the size of the whole. */
const PILOT_BLOCKS = 6;
const ROOM_TO_SPARE = 2;

/** A hasty index starts from this many blocks, and keeps as many as take this many visits to people and arcs. */
const HASTY = { blocks: 512, visits: 5e6 };

/** Rounds a number of worlds for each person down to one that can be dealt. */
function roundDown(worlds: number): number {
  return worlds >= WORLDS
    ? WORLDS * Math.floor(worlds / WORLDS)
    : 2 ** Math.floor(Math.log2(worlds));
}

export interface Index {
  segments: Segment[];
  blocks: number;
}

export class IndexBuilder {
  private readonly layers: Layers;
  private readonly counted: Int32Array;
  private readonly maySkip: boolean;
  /**
   * The expected number of arcs of each edge type, and the sum of the probabilities of the arcs that
   * have no type.
   */
  private readonly typeArcs: number[];
  private readonly ownProbabilities: number;

  constructor(
    private readonly kernel: Kernel,
    private readonly model: FlatModel,
    private readonly objective: Objective,
  ) {
    this.layers = layersOf(model);
    this.counted = countedPeople(model);
    // The shortcut draws an attendee's arcs a second time, and needs to meet the same draws.
    this.maySkip = model.stepsPerRound === UNLIMITED && (model.rounds === 1 || !canObserve(model));
    const { arcType, arcProbability, arcExistence } = model;
    const sums = new Float64Array(model.types.length + 1);
    for (let arc = 0; arc < arcType.length; arc++) {
      sums[arcType[arc] + 1] +=
        arcExistence[arc] * (arcType[arc] === NONE ? arcProbability[arc] : 1);
    }
    [this.ownProbabilities, ...this.typeArcs] = sums;
  }

  /** The memory that the smallest index needs, however wide the reach. */
  static leastBytes(model: FlatModel, objective: Objective): number {
    const layers = layersOf(model);
    const blocks = objective.mostBlocks(BLOCKS.fewest);
    const dealt = { blocks, rootsPerBlock: WORLDS, roots: new Int32Array(0), worldValue: 1 };
    return bytesOf(
      worldsLayout(layers, dealt, 0, false),
      linksLayout(model),
      stagingLayout(layers, blocks, blocks * layers.lists),
      listsLayout(blocks * layers.lists, true),
      choicesLayout(model, objective, blocks, MAX_COMPONENTS),
    );
  }

  /** Builds an index from the beliefs and the observations that the kernel holds. */
  build(policy: Policy): Index {
    const { kernel, model, layers, counted } = this;
    const start = kernel.top;
    const offset = 0.01 + 0.98 * generator(derive(policy.key, 4))();
    const seats = Math.min(4, Math.max(1, (model.rounds * model.seats) / USUAL_SEATS));
    const wanted = LIST_LENGTH * policy.blocks * seats * layers.lists;
    const worldsIn = (blocks: number): number => (WORLDS * blocks) / counted.length;
    const isHasty = policy.blocks === HASTY_BLOCKS;
    const fewest = roundDown(worldsIn(isHasty ? 1 : BLOCKS.fewest));
    const hastyBlocks = workPerHistory(model) > HASTY.visits ? 1 : HASTY.blocks;
    const usualBlocks = isHasty ? hastyBlocks : Math.max(BLOCKS.usual, policy.blocks / 8);
    const usual = roundDown((isHasty ? 1 : Math.SQRT2) * worldsIn(usualBlocks));
    const mostEntries = isHasty
      ? Math.ceil(HASTY.visits / (4 + model.arcs / model.people))
      : MOST_ENTRIES;

    for (let worlds = isHasty ? usual : this.mostWorlds(policy); ;) {
      kernel.top = start;
      const dealt = this.objective.deal(model, counted, worlds, offset);
      const { blocks } = dealt;
      const { segment } = kernel.lay(
        worldsLayout(layers, dealt, derive(policy.key, 5), this.maySkip),
      );
      const full = blocks * layers.lists;
      const most = worlds > fewest ? Math.min(full, mostEntries) : full;
      kernel.lay(linksLayout(model));
      kernel.call.describeLinks();
      kernel.call.prepareSkips();

      const allowed = worlds > usual ? Math.min(wanted, most) : most;
      const pilots = isHasty ? 1 : Math.min(blocks, Math.max(PILOT_BLOCKS, blocks >> 6));
      const foretold = full > allowed ? this.foretellEntries(blocks, pilots) : 0;
      const excess = foretold / allowed;
      // Asking for much memory is slow even if it is never touched, so a likely amount is tried first.
      const likely = Math.ceil(ROOM_TO_SPARE * foretold);
      const rooms = foretold > 0 && likely < most ? [likely, most] : [most];
      if (excess <= 1 && rooms.some((room) => this.explore(blocks, room)))
        return this.finish(segment, blocks);
      const floor = worlds > usual ? usual : fewest;
      worlds = Math.max(floor, roundDown(Math.min(worlds - 1e-6, worlds / Math.max(1, excess))));
    }
  }

  /**
   * How many worlds each person gets if the lists stay short. Faint arcs succeed in few worlds, and
   * so need more.
   */
  private mostWorlds({ blocks, components }: Policy): number {
    const { model, counted } = this;
    const successes = components.map(({ point }) =>
      centresAt(point).reduce(
        (sum, centre, type) => sum + centre * this.typeArcs[type],
        this.ownProbabilities,
      ),
    );
    const isFaint = Math.max(...successes) < FAINT * model.arcs;
    const copies = Math.max(
      Math.max(BLOCKS.usual, blocks) / counted.length,
      (blocks / STANDARD_BLOCKS) * (isFaint ? 2 : 1),
    );
    return copies > 0.75 ? WORLDS * Math.round(copies) : roundDown(Math.SQRT2 * WORLDS * copies);
  }

  private foretellEntries(blocks: number, pilots: number): number {
    let entries = 0;
    for (let i = 0; i < pilots; i++) {
      entries += this.kernel.call.countEntries(Math.floor(((i + 0.5) * blocks) / pilots));
    }
    return (entries * blocks) / pilots;
  }

  /** Explores every block, unless that takes more than so many entries. */
  private explore(blocks: number, most: number): boolean {
    const { kernel, layers } = this;
    const { top } = kernel;
    kernel.lay(stagingLayout(layers, blocks, Math.min(blocks * layers.lists, most + layers.lists)));
    if (kernel.call.explore(most)) return true;
    kernel.top = top;
    return false;
  }

  private finish(worlds: Segment, blocks: number): Index {
    const { kernel } = this;
    const entries = kernel.call.placeLists();
    const lists = kernel.lay(listsLayout(entries, kernel.call.countDenseLists() > 0));
    kernel.call.sortEntries();
    return { segments: [worlds, lists.segment], blocks };
  }
}
