import { scratch } from '../../kernels/workspace';

/** Row after row in one array. */
export interface Matrix<Data = Float64Array> {
  rows: number;
  columns: number;
  data: Data;
}

export type Floats = Float32Array | Float64Array;

/** A matrix in either precision. Single takes half the memory, and is what the kernels multiply in. */
export type Points = Matrix<Floats>;

/** Tall matrices go through the kernels in blocks of this many rows, which keeps the workspace small. */
export const BLOCK_ROWS = 512;

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function singles(rows: number, columns: number): Matrix<Float32Array> {
  return { rows, columns, data: new Float32Array(rows * columns) };
}

export function rowOf<Data extends Floats>({ columns, data }: Matrix<Data>, row: number): Data {
  return data.subarray(row * columns, (row + 1) * columns) as Data;
}

/** Shorter rows are filled with zeros, and longer ones are cut. */
export function fromRows(rows: readonly ArrayLike<number>[], columns = rows[0]?.length ?? 0): Matrix {
  const matrix = zeros(rows.length, columns);
  rows.forEach((row, i) => {
    if (row.length <= columns) matrix.data.set(row, i * columns);
    else for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = row[j];
  });
  return matrix;
}

export function toRows(matrix: Matrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, row) => Array.from(rowOf(matrix, row)));
}

export function pickRows(matrix: Points, rows: readonly number[], columns = matrix.columns): Matrix {
  const picked = zeros(rows.length, columns);
  rows.forEach((row, i) => {
    const from = row * matrix.columns;
    picked.data.set(matrix.data.subarray(from, from + columns), i * columns);
  });
  return picked;
}

// Products go in strips this wide, so that a triangle costs half of its square.
const STRIP = 32;

/** How many columns it takes to hold all that is not zero in some rows. */
function widthOf({ columns, data }: Matrix, first: number, end: number): number {
  let width = 1;
  for (let row = end - 1; row >= first; row--) {
    let own = columns;
    while (own > width && data[row * columns + own - 1] === 0) own--;
    width = own;
  }
  return width;
}

/** Each row of `points` times each row of `axes`, in 32-bit floats. Columns that `axes` lacks are ignored. */
export function project(points: Points, axes: Matrix): Matrix {
  const result = zeros(points.rows, axes.rows);
  const block = Math.min(BLOCK_ROWS, points.rows);
  const space = scratch(4 * (block * (points.columns + axes.rows) + axes.data.length));
  const a = { data: space.floats(block * points.columns), row: points.columns, column: 1 };
  const b = { data: space.floats(axes.data.length), row: 1, column: axes.columns };
  const c = { data: space.floats(block * axes.rows), row: axes.rows };
  b.data.set(axes.data);
  for (let first = 0; first < points.rows; first += block) {
    const m = Math.min(block, points.rows - first);
    a.data.set(points.data.subarray(first * points.columns, (first + m) * points.columns));
    for (let j = 0; j < axes.rows; j += STRIP) {
      const n = Math.min(STRIP, axes.rows - j);
      const [some, into] = [b.data.subarray(j * axes.columns), c.data.subarray(j)];
      space.kernels.multiply({
        m,
        n,
        k: widthOf(axes, j, j + n),
        a,
        b: { ...b, data: some },
        c: { ...c, data: into },
      });
    }
    result.data.set(c.data.subarray(0, m * axes.rows), first * axes.rows);
  }
  return result;
}

/** The sum of each row's outer product with itself. Blocks are summed in 32-bit floats, so centre the rows first. */
export function scatter({ rows, columns, data }: Points): Matrix {
  const result = zeros(columns, columns);
  const space = scratch(4 * columns * (BLOCK_ROWS + columns));
  const block = space.floats(BLOCK_ROWS * columns);
  const products = space.floats(columns * columns);
  const sums = result.data;
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    const k = Math.min(BLOCK_ROWS, rows - first);
    block.set(data.subarray(first * columns, (first + k) * columns));
    for (let j = 0; j < columns; j += STRIP) {
      const a = { data: block.subarray(j), row: 1, column: columns };
      const b = { data: a.data, row: columns, column: 1 };
      const c = { data: products.subarray(j * columns + j), row: columns };
      space.kernels.multiply({ m: columns - j, n: Math.min(STRIP, columns - j), k, a, b, c });
    }
    for (let i = 0; i < columns; i++)
      for (let at = i * columns, j = 0; j <= i; j++, at++) sums[at] += products[at];
  }
  for (let i = 0; i < columns; i++) for (let j = 0; j < i; j++) sums[j * columns + i] = sums[i * columns + j];
  return result;
}
