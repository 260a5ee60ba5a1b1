import type { Person } from '../../../schemas/network.js';
import type { ErrorCode } from '../../common/messages/error-codes.js';
import { fault, refusal, Refusal } from '../../common/messages/refusal.js';

/** Turns ids into numbers, once, at the boundary. */
export class Numbering {
  /** The people in the order of their ids, which are compared by UTF-16 code unit. */
  readonly people: Person[];
  private readonly numbers = new Map<string, number>();

  constructor(nodes: Person[]) {
    if (nodes.length === 0) {
      throw refusal('no_people', '/network/nodes');
    }
    nodes.forEach(({ id }, at) => {
      const first = this.numbers.get(id);
      if (first !== undefined) {
        throw refusal('id_repeated', `/network/nodes/${at}/id`, { id, first });
      }
      this.numbers.set(id, at);
    });
    this.people = nodes.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    this.people.forEach(({ id }, person) => this.numbers.set(id, person));
  }

  find(id: string, code: ErrorCode, pointer: string): number {
    const person = this.numbers.get(id);
    if (person === undefined)
      throw new Refusal({ code, errors: [fault('unknown_person', pointer, { id })] });
    return person;
  }

  /** Finds a list of people, in which nobody may appear twice. */
  findAll(ids: string[], code: ErrorCode, pointer: string): number[] {
    const found = new Set<number>();
    ids.forEach((id, at) => {
      const person = this.find(id, code, `${pointer}/${at}`);
      if (found.has(person))
        throw new Refusal({ code, errors: [fault('listed_twice', `${pointer}/${at}`, { id })] });
      found.add(person);
    });
    return [...found];
  }
}
