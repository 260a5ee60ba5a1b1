// Puts a policy into the kernel. That takes three layouts, end to end: its beliefs, its index, and the
// choices that it makes of that. References that differ only in attendance share the index.
import type { Shelf } from '../../threads/shared/shelf.js';
import type { Kernel, Laid, Segment } from '../kernel/host/kernel.js';
import type { FlatModel } from '../model/model.js';
import { worldsOf, type Policy } from '../policy/policy.js';
import { hasShortlists, shortlistOf, type Pilot } from '../policy/shortlist.js';
import { layBeliefs } from './beliefs-layout.js';
import { choicesLayout } from './index-layouts.js';
import { PLAIN_SPREAD, type Objective } from './objective.js';
import { IndexBuilder, type Index } from './reach-index.js';

type Choices = Laid<ReturnType<typeof choicesLayout>>;

/** With one round left, the shelf need hold no more than this many of the largest indexes. */
const FEW_INDEXES = 4;

export class Follower {
  private readonly builder: IndexBuilder;
  /** Where the beliefs start. */
  private readonly start: number;
  private beliefs?: Segment;
  /** The index that the kernel holds. It has a name if it may be used again for the rounds really held. */
  private index?: Index & { name?: string };
  /** The name of the policy that is ready to be played, if there is one. */
  private ready?: string;

  /** It takes the kernel's memory from the present top on. */
  constructor(
    private readonly kernel: Kernel,
    private readonly model: FlatModel,
    private readonly objective: Objective,
  ) {
    this.builder = new IndexBuilder(kernel, model, objective);
    this.start = kernel.top;
  }

  get hasPolicy(): boolean {
    return this.beliefs !== undefined;
  }

  /** Follows a policy as far as the next round. */
  follow(policy: Policy): Index {
    this.believe(policy);
    const index = this.reindex(policy);
    this.choose(policy, index, this.model.pastRounds);
    return index;
  }

  /** Follows the same policy into a later round of a replay. If there `isNews` of ties, it needs a new index. */
  followOn(policy: Policy, round: number, isNews: boolean): void {
    this.ready = undefined;
    const index = isNews ? undefined : this.index;
    this.choose(policy, index ?? this.reindex(policy), round);
  }

  /** Follows a policy for all the remaining rounds. What the shelf has is taken from there, and the rest put there. */
  followThrough(policy: Policy, pilot: Pilot, shelf?: Shelf): void {
    const { kernel, model } = this;
    const name = model.key + JSON.stringify(policy);
    if (name === this.ready) return;
    this.ready = undefined;
    kernel.call.forgetChoices();
    const indexName = model.key + worldsOf(policy);
    const known = this.findIndex(indexName, shelf);
    if (!known || !shelf?.take(name, (item) => ([this.beliefs] = kernel.unpack(item)))) {
      const beliefs = this.believe(policy);
      const index = known ?? this.reindex(policy);
      this.index = { ...index, name: indexName };
      // With one round left a policy is asked just once, and only a reference's index serves others.
      const isPlayed = model.pastRounds + 1 < model.rounds;
      if (!known && (isPlayed || policy.components.length === 1))
        shelf?.put(indexName, kernel.pack(index.segments), isPlayed ? undefined : FEW_INDEXES);
      const choices = this.choose(policy, index, model.pastRounds);
      if (isPlayed) {
        this.lookAhead(policy, choices, pilot);
        shelf?.put(name, kernel.pack([beliefs, choices.segment]));
      }
    }
    this.ready = name;
  }

  private findIndex(name: string, shelf?: Shelf): Index | undefined {
    if (this.index?.name === name) return this.index;
    this.index = undefined;
    shelf?.take(name, (item) => {
      const segments = this.kernel.unpack(item);
      this.index = { name, segments, blocks: segments[0].variables.blocks };
    });
    return this.index;
  }

  /** Lays out a policy's beliefs. They leave an index of the same worlds whole, and may spoil any other. */
  private believe(policy: Policy): Segment {
    const { kernel, model } = this;
    this.ready = this.index = undefined;
    kernel.top = this.start;
    const objective = policy.ignoresFairness ? PLAIN_SPREAD : this.objective;
    return (this.beliefs = layBeliefs(kernel, model, policy, objective));
  }

  private reindex(policy: Policy): Index {
    const { kernel } = this;
    this.index = undefined;
    kernel.top = this.beliefs?.end ?? kernel.top;
    return (this.index = this.builder.build(policy));
  }

  /** Works out whom a policy invites to a round, after those that the kernel takes as held. */
  private choose(policy: Policy, { segments, blocks }: Index, round: number): Choices {
    const { kernel, model, objective } = this;
    kernel.top = segments[segments.length - 1].end;
    const choices = kernel.lay(choicesLayout(model, objective, blocks, policy.components.length));
    kernel.call.coverPast(round);
    kernel.call.rankPeople(round);
    kernel.call.chooseNext(round);
    return choices;
  }

  /** Ranks people for the later rounds, and makes the shortlist. */
  private lookAhead(policy: Policy, choices: Choices, pilot: Pilot): void {
    const { kernel, model } = this;
    for (let round = model.pastRounds + 1; round < model.rounds; round++)
      kernel.call.rankPeople(round);
    if (!hasShortlists(model, policy)) return;
    const shortlist = shortlistOf(model, policy.key, pilot);
    const invites = choices.shortlistInvites;
    invites.forEach((left, person) => (invites[person] = shortlist.has(person) ? left : 0));
  }
}
