// An ellipsoid of mixtures: the points centre + shape · u with |u| ≤ 1, all of which add up to 1.
// The shape is kept rather than its square, which rounding would soon make indefinite.

export class SimplexEllipsoid {
  readonly centre: Float64Array;
  /** The logarithm of the volume, as a share of the first. */
  logVolume = 0;
  /** The dimensions are one fewer than the items, as a mixture adds up to 1. */
  readonly dimensions: number;
  private readonly shape: Float64Array[];

  /** Starts as the unit ball around the even mixture of two or more items, which holds every mixture. */
  constructor(items: number) {
    this.dimensions = items - 1;
    this.centre = new Float64Array(items).fill(1 / items);
    this.shape = Array.from(this.centre, (_, row) =>
      this.centre.map((share, column) => Number(row === column) - share),
    );
  }

  /**
   * Shrinks to the smallest ellipsoid around its own points y with normal · y ≤ 0, of which the
   * centre must not be one. Returns false if there are none.
   */
  cut(normal: ArrayLike<number>): boolean {
    const { centre, shape, dimensions } = this;
    const direction = new Float64Array(centre.length);
    let excess = 0;
    shape.forEach((row, i) => {
      const weight = normal[i];
      if (weight === 0) return;
      excess += weight * centre[i];
      for (let j = 0; j < row.length; j++) direction[j] += weight * row[j];
    });
    const width = Math.hypot(...direction);
    if (excess >= width) return false;
    for (let j = 0; j < direction.length; j++) direction[j] /= width;

    // The axis along the direction shrinks, and those across it grow a little.
    const depth = excess / width;
    const move = (1 + dimensions * depth) / (dimensions + 1);
    const along = 1 - move;
    const across =
      dimensions > 1 ? dimensions * Math.sqrt((1 - depth ** 2) / (dimensions ** 2 - 1)) : along;
    shape.forEach((row, i) => {
      let reach = 0;
      for (let j = 0; j < row.length; j++) reach += row[j] * direction[j];
      centre[i] -= move * reach;
      const change = (along - across) * reach;
      for (let j = 0; j < row.length; j++) row[j] = across * row[j] + change * direction[j];
    });
    this.logVolume += Math.log(along) + (dimensions - 1) * Math.log(across);
    return true;
  }
}
