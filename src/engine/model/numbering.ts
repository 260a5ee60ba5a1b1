import type { Person } from '../../../schemas/network.js';
import { quote, refusal, type ErrorCode } from '../../common/messages/errors.js';

/** Turns ids into numbers, once, at the boundary. */
export class Numbering {
  /** In the order of their ids, compared by UTF-16 code unit. */
  readonly people: Person[];
  private readonly numbers = new Map<string, number>();

  constructor(nodes: Person[]) {
    if (nodes.length === 0) {
      throw refusal('invalid_network', '/network/nodes', 'The network has no people.');
    }
    nodes.forEach(({ id }, at) => {
      const first = this.numbers.get(id);
      if (first !== undefined) {
        const detail = `The id ${quote(id)} is already used by node ${first}.`;
        throw refusal('invalid_network', `/network/nodes/${at}/id`, detail);
      }
      this.numbers.set(id, at);
    });
    this.people = nodes.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    this.people.forEach(({ id }, person) => this.numbers.set(id, person));
  }

  find(id: string, code: ErrorCode, pointer: string): number {
    const person = this.numbers.get(id);
    if (person === undefined) throw refusal(code, pointer, `${quote(id)} is not in network.nodes.`);
    return person;
  }

  /** Finds a list of people, in which nobody may appear twice. */
  findAll(ids: string[], code: ErrorCode, pointer: string): number[] {
    const found = new Set<number>();
    ids.forEach((id, at) => {
      const person = this.find(id, code, `${pointer}/${at}`);
      if (found.has(person))
        throw refusal(code, `${pointer}/${at}`, `${quote(id)} is listed twice.`);
      found.add(person);
    });
    return [...found];
  }
}
