/** A matrix seen through steps, in elements. Swapping the two transposes it, and rows may overlap. */
export interface Strided {
  data: Float32Array;
  row: number;
  column: number;
}

export interface Product {
  /** C is m × n, and the sum runs over k. */
  m: number;
  n: number;
  k: number;
  a: Strided;
  b: Strided;
  c: Omit<Strided, 'column'>;
  /** Adds to C instead of replacing it. */
  accumulate?: boolean;
  /** Repeats the product with the same B, moving A and C on by so many elements each time. */
  batch?: { count: number; a: number; c: number };
}

/** The inner loops. Every array must come from the workspace that the kernels came with. */
export interface Kernels {
  multiply(product: Product): void;

  /**
   * `out[i][g] = peaks[g] + Σ weights[d][g] × (points[i][d] − means[d][g])²`. The number of points must be a multiple
   * of 4, and the number of Gaussians even.
   */
  gaussianScores(
    points: Float64Array,
    count: number,
    dimensions: number,
    means: Float64Array,
    weights: Float64Array,
    peaks: Float64Array,
    gaussians: number,
    out: Float64Array,
  ): void;

  /**
   * `values` is points × mixtures × an even `size` of logs. Each becomes its exponential relative to the best of its
   * mixture, or 0 if that is too small to add to 1. `bests` and `totals` are points × mixtures.
   */
  mixtureShares(
    values: Float64Array,
    count: number,
    mixtures: number,
    size: number,
    bests: Float64Array,
    totals: Float64Array,
  ): void;

  /**
   * Weighs each point by its share times its mixture's scale, and adds to each Gaussian's row of `moments`: the weight,
   * then the weighted point, then its weighted squares. Weights up to 1e-13 are skipped, which spares most of the work
   * and moves no mean in its tenth digit.
   */
  weightedMoments(
    points: Float64Array,
    count: number,
    dimensions: number,
    shares: Float64Array,
    scales: Float64Array,
    mixtures: number,
    size: number,
    moments: Float64Array,
  ): void;

  /** `centres` is dimensions × centres, a multiple of 4 of them. The distances are squared. */
  nearestCentres(
    points: Float32Array,
    count: number,
    dimensions: number,
    centres: Float32Array,
    centreCount: number,
    nearest: Int32Array,
    distances: Float32Array,
  ): void;

  // From here on, `columns`, `count` and `units` must be multiples of 4.

  addBias(values: Float32Array, rows: number, columns: number, bias: Float32Array, rectify: boolean): void;

  /** Zeroes `gradient` where a rectifier gave 0, and adds its column sums to `sums`. */
  biasGradient(
    gradient: Float32Array,
    values: Float32Array,
    rows: number,
    columns: number,
    sums: Float32Array,
    rectified: boolean,
  ): void;

  /** One step of Adam, which also clears the gradient. `step` is the learning rate, bias correction included. */
  adam(
    weights: Float32Array,
    gradient: Float32Array,
    first: Float32Array,
    second: Float32Array,
    count: number,
    step: number,
  ): void;

  /** Each row of `gates` is input, forget, candidate and output: sums on the way in, activations on the way out. */
  lstmForward(
    gates: Float32Array,
    before: Float32Array,
    cell: Float32Array,
    hidden: Float32Array,
    rows: number,
    units: number,
  ): void;

  /** Turns the activations in `gates` into the gradients of their sums, and moves `cellGradient` a step back. */
  lstmBackward(
    gates: Float32Array,
    before: Float32Array,
    cell: Float32Array,
    hiddenGradient: Float32Array,
    cellGradient: Float32Array,
    rows: number,
    units: number,
  ): void;
}
