import { dot } from '../math/arrays';
import type { Vector } from '../recording/recording';

export interface PrincipalAxis {
  /** Of the axes' covariance, greatest first. */
  eigenvalues: Vector;
  /** The unit direction of the most motion, with either sign. */
  direction: Vector;
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The sums of xx, yy, zz, xy, xz and yz. */
function productsOf(x: Float64Array, y: Float64Array, z: Float64Array): number[] {
  let xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0; // prettier-ignore
  for (let i = 0; i < x.length; i++) {
    xx += x[i] * x[i];
    yy += y[i] * y[i];
    zz += z[i] * z[i];
    xy += x[i] * y[i];
    xz += x[i] * z[i];
    yz += y[i] * z[i];
  }
  return [xx, yy, zz, xy, xz, yz];
}

/** Solves the 3 × 3 case in closed form, because it runs for every window. The axes must be centred. */
export function principalAxis([x, y, z]: readonly Float64Array[]): PrincipalAxis {
  const n = x.length;
  const [xx, yy, zz, xy, xz, yz] = productsOf(x, y, z);
  const less = (value: number): Vector[] => [
    [xx - value, xy, xz],
    [xy, yy - value, yz],
    [xz, yz, zz - value],
  ];
  const mean = (xx + yy + zz) / 3;
  const rows = less(mean);
  const radius = Math.sqrt((dot(rows[0], rows[0]) + dot(rows[1], rows[1]) + dot(rows[2], rows[2])) / 6);
  const cosine = radius > 1e-30 ? dot(rows[0], cross(rows[1], rows[2])) / (2 * radius ** 3) : 0;
  const angle = Math.acos(Math.max(-1, Math.min(1, cosine))) / 3;
  const root = (turn: number) => Math.max(0, mean + 2 * radius * Math.cos(angle + (2 * Math.PI * turn) / 3));

  // The eigenvector is at right angles to every row of the covariance less its eigenvalue.
  const [a, b, c] = less(root(0));
  const normal = [cross(a, b), cross(a, c), cross(b, c)].reduce((u, v) => (dot(v, v) > dot(u, u) ? v : u));
  const length = Math.sqrt(dot(normal, normal));
  return {
    eigenvalues: [root(0) / n, root(2) / n, root(1) / n],
    direction: length > 0 ? [normal[0] / length, normal[1] / length, normal[2] / length] : [1, 0, 0],
  };
}
