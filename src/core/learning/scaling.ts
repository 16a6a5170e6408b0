import { rounded } from '../math/arrays';
import { zeros, type Floats, type Matrix } from '../math/matrix';

/** What z-scores each column. */
export interface Scaling {
  means: number[];
  spreads: number[];
}

/** A column that never varies gets a spread of 1. */
export function scalingOf(means: Float64Array, spreads: Float64Array): Scaling {
  return { means: rounded(means), spreads: rounded(spreads.map((spread) => (spread > 1e-6 ? spread : 1))) };
}

export function fitScaling(rows: readonly ArrayLike<number>[], columns = rows[0].length): Scaling {
  const origin = rows[0];
  const sums = new Float64Array(columns);
  const squares = new Float64Array(columns);
  for (const row of rows) {
    for (let j = 0; j < columns; j++) {
      const deviation = row[j] - origin[j];
      sums[j] += deviation;
      squares[j] += deviation * deviation;
    }
  }
  const spreads = squares.map((square, j) =>
    Math.sqrt(Math.max(0, square / rows.length - (sums[j] / rows.length) ** 2)),
  );
  return scalingOf(
    sums.map((total, j) => origin[j] + total / rows.length),
    spreads,
  );
}

export function scaleInto<Data extends Floats>(
  result: Matrix<Data>,
  rows: readonly ArrayLike<number>[],
  { means, spreads }: Scaling,
): Matrix<Data> {
  const { data, columns } = result;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = 0; j < columns; j++) data[i * columns + j] = (row[j] - means[j]) / spreads[j];
  }
  return result;
}

export function scaled(
  rows: readonly ArrayLike<number>[],
  scaling: Scaling,
  columns = scaling.means.length,
): Matrix {
  return scaleInto(zeros(rows.length, columns), rows, scaling);
}
