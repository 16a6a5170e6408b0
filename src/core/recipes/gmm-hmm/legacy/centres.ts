import { probabilitiesOf } from './features';
import { levelOf } from '../../../features/motion';
import { dot } from '../../../math/arrays';
import { fromRows, project, rowOf, type Matrix, type Points } from '../../../math/matrix';
import type { Centre } from './own-parameters';
import { CLASS_DISTANCE } from './constants';

/** Finds how far windows are from each centre, on the first so many features. */
export class CentreFinder {
  private readonly positions: Matrix;
  private readonly squares: number[];
  /** The square roots of each centre's classes. Their product with a window's is 1 where the two agree. */
  private readonly roots?: number[][];

  constructor(
    private readonly centres: readonly Centre[],
    private readonly features: number,
  ) {
    this.positions = fromRows(
      centres.map((centre) => centre.position),
      features,
    );
    this.squares = centres.map((_, c) => dot(rowOf(this.positions, c), rowOf(this.positions, c)));
    if (centres.every(({ kinds }) => kinds)) this.roots = centres.map(({ kinds }) => kinds!.map(Math.sqrt));
  }

  /**
   * Windows × centres. A typical window is about 1 from its own. Whitening plays down strength, since a third of the
   * features repeat it, and yet it is the surest sign of another activity, so it is counted again by itself. So is what
   * the encoder knows of other motion. `rows` are the windows' frames.
   */
  distances(whitened: Points, rows: readonly Float32Array[]): Matrix {
    const { centres, features, squares, roots } = this;
    const result = project(whitened, this.positions);
    const { data } = result;
    for (let i = 0, at = 0; i < whitened.rows; i++) {
      const level = levelOf(rows[i]);
      const kinds = roots && probabilitiesOf(rows[i]).map(Math.sqrt);
      let square = 0;
      for (let j = i * whitened.columns, end = j + features; j < end; j++) square += whitened.data[j] ** 2;
      for (let c = 0; c < centres.length; c++, at++) {
        const shape = Math.max(0, square - 2 * data[at] + squares[c]) / features;
        data[at] = Math.sqrt(shape + (level - centres[c].level) ** 2);
        if (kinds) data[at] += CLASS_DISTANCE * Math.max(0, 1 - dot(kinds, roots[c]));
      }
    }
    return result;
  }
}
