/** One line of the benchmark's table. */
export interface Row {
  work: string;
  result: string;
}

/** A row that may have a target. */
export interface Finding extends Row {
  /** Undefined where there is nothing to meet. */
  met?: boolean;
}
