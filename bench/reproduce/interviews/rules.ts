// Ways to choose whom to interview: dosim's, and the fixed rules that it is compared with.
import type { Model } from '../../../schemas/problem.js';
import { generator, shuffle } from '../../../src/common/random.js';
import { chooseInterviews } from '../../../src/engine/interviews/choose.js';
import type { Fieldwork } from './fieldwork.js';

/** Makes an interviewer for one piece of fieldwork, who is asked for several people at a time. */
export type Rule = (fieldwork: Fieldwork, seed: number) => (count: number) => number[];

/** Picks one of the people left, who come in a random order. `taken` has this batch's picks too. */
type Picker = (left: number[], taken: Set<number>) => number;

function oneByOne(pickerFor: (fieldwork: Fieldwork) => Picker): Rule {
  return (fieldwork, seed) => {
    const order = shuffle([...fieldwork.namedBy.keys()], generator(seed));
    const pick = pickerFor(fieldwork);
    return (count) => {
      const taken = new Set(fieldwork.interviewed);
      return Array.from({ length: count }, () => {
        const left = order.filter((person) => !taken.has(person));
        const person = pick(left, taken);
        taken.add(person);
        return person;
      });
    };
  };
}

function mostNamedOf(people: number[], { namedBy }: Fieldwork): number {
  return people.reduce((best, person) => (namedBy[person] > namedBy[best] ? person : best));
}

/** The most named friend of anyone none of whose friends has been asked, or else someone unnamed. */
function followUp(fieldwork: Fieldwork): Picker {
  return (left, taken) => {
    const circles = [...fieldwork.interviewed].map((person) => fieldwork.truth.friends[person]);
    const leads = new Set(circles.filter((circle) => !circle.some((one) => taken.has(one))).flat());
    const friends = left.filter((person) => leads.has(person));
    if (friends.length > 0) return mostNamedOf(friends, fieldwork);
    return left.find((person) => fieldwork.namedBy[person] === 0) ?? left[0];
  };
}

/** Someone at random, then one of their friends. As published, it need not wait for the next batch. */
function pairs({ truth }: Fieldwork): Picker {
  let friends: number[] = [];
  return (left) => {
    const friend = left.findLast((person) => friends.includes(person));
    friends = friend === undefined ? truth.friends[left[0]] : [];
    return friend ?? left[0];
  };
}

export const FIXED_RULES: Record<string, Rule> = {
  'At random': oneByOne(() => (left) => left[0]),
  Pairs: oneByOne(pairs),
  'Follow-up': oneByOne(followUp),
  'Most named': oneByOne((fieldwork) => (left) => mostNamedOf(left, fieldwork)),
};

/** The code behind POST /v1/interviews. */
export function dosimRule(model: Model): Rule {
  return (fieldwork, seed) => (count) =>
    chooseInterviews({ network: fieldwork.known(), model, count, seed }).interview.map(({ id }) =>
      fieldwork.truth.numberOf(id),
    );
}
