import { dot } from '../../math/arrays';
import { fromRows, project, rowOf, type Matrix } from '../../math/matrix';
import type { Centre } from './parameters';

/** Finds how far windows are from each centre, on the first so many features. */
export class CentreFinder {
  private readonly positions: Matrix;
  private readonly squares: number[];

  constructor(
    private readonly centres: readonly Centre[],
    private readonly features: number,
  ) {
    this.positions = fromRows(
      centres.map((centre) => centre.position),
      features,
    );
    this.squares = centres.map((_, c) => dot(rowOf(this.positions, c), rowOf(this.positions, c)));
  }

  /**
   * Windows × centres. A typical window is about 1 from its own. Whitening plays down strength, since a third of the
   * features repeat it, and yet it is the surest sign of another activity, so it is counted again by itself.
   */
  distances(whitened: Matrix, levels: readonly number[]): Matrix {
    const { centres, features, squares } = this;
    const result = project(whitened, this.positions);
    const { data } = result;
    for (let i = 0, at = 0; i < whitened.rows; i++) {
      let square = 0;
      for (let j = i * whitened.columns, end = j + features; j < end; j++) square += whitened.data[j] ** 2;
      for (let c = 0; c < centres.length; c++, at++) {
        const shape = Math.max(0, square - 2 * data[at] + squares[c]) / features;
        data[at] = Math.sqrt(shape + (levels[i] - centres[c].level) ** 2);
      }
    }
    return result;
  }
}
