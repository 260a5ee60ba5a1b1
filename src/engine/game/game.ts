// A zero-sum game too large to write down. The planner picks a row, and the adversary a column.

export interface Weighted<Item> {
  item: Item;
  probability: number;
}

export type Mixture<Item> = Weighted<Item>[];

/** Equal rows, and equal columns, must be the same object. */
export interface Game<Row, Column> {
  /** This is 0 for a planner who cares only about a mixture's average. See risk.ts. */
  riskAversion: number;
  payoffs(rows: Row[], columns: Column[]): Promise<number[][]>;
  /** Finds a good row against the adversary's mixture, though not always the best. */
  bestResponse(adversary: Mixture<Column>): Promise<Row>;
  /** The worst column for a strategy. The search may stop at any that is worth less than `enough`. */
  worstColumn(strategy: Mixture<Row>, enough: number): Promise<Column>;
}

/** What a method knows after one of its steps. */
export interface MethodStep<Row, Column> {
  strategy: Mixture<Row>;
  adversary: Mixture<Column>;
  /** The strategy's worth at the worst column found. */
  worstCase: number;
  /** The value of the game restricted to the rows and columns found so far. */
  gameValue: number;
  /** The worth of the response to `adversary`. */
  bestResponse: number;
  converged: boolean;
}

/** A method yields after each step, so that deadlines and progress stay outside the mathematics. */
export type Method<Row, Column> = AsyncGenerator<MethodStep<Row, Column>, void>;

const NEGLIGIBLE = 1e-4;

/** The items that have a probability worth keeping. */
export function support<Item>(items: Item[], probabilities: number[]): Mixture<Item> {
  const kept = items
    .map((item, i) => ({ item, probability: probabilities[i] }))
    .filter(({ probability }) => probability > NEGLIGIBLE);
  const total = kept.reduce((sum, { probability }) => sum + probability, 0);
  return kept.map(({ item, probability }) => ({ item, probability: probability / total }));
}

export function itemsOf<Item>(mixture: Mixture<Item>): Item[] {
  return mixture.map(({ item }) => item);
}

export function only<Item>(item: Item): Mixture<Item> {
  return [{ item, probability: 1 }];
}
