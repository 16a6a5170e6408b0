import { nearestRank } from '../signal/steps';
import type { Sensor } from '../table/sensors';
import type { Excerpt, Survey } from './survey';

const MOST_EXCERPTS = 3;

function meanLength(
  { rows: { time, sensors }, start, end }: Excerpt,
  acc: Sensor,
  gyro: Sensor,
  size: number,
): number {
  const [[ax, ay, az], [wx, wy, wz]] = [sensors[acc]!, sensors[gyro]!];
  let x = ax[start];
  let y = ay[start];
  let z = az[start];
  for (let i = start + 1; i < end; i++) {
    // The sum so far is turned back by this step's rotation. Cayley's form needs no sines, and keeps its length.
    const half = (-size * (time[i] - time[i - 1])) / 4;
    const p = half * (wx[i] + wx[i - 1]);
    const q = half * (wy[i] + wy[i - 1]);
    const r = half * (wz[i] + wz[i - 1]);
    const gain = 2 / (1 + p * p + q * q + r * r);
    const u = q * z - r * y;
    const v = r * x - p * z;
    const w = p * y - q * x;
    x += gain * (u + q * w - r * v) + ax[i];
    y += gain * (v + r * u - p * w) + ay[i];
    z += gain * (w + p * v - q * u) + az[i];
  }
  return Math.sqrt(x * x + y * y + z * z) / (end - start);
}

/**
 * The length of the mean acceleration along the Earth's axes, if one of the gyroscope's units is `size` rad/s. A swung
 * arm pulls outward all the time, and only along those axes does that cancel: to 1 g with gravity, and else to nothing.
 */
export function uprightPull(excerpts: readonly Excerpt[], acc: Sensor, gyro: Sensor, size: number): number {
  const usable = excerpts.filter(({ rows }) => rows.sensors[acc] && rows.sensors[gyro]);
  const stride = Math.ceil(usable.length / MOST_EXCERPTS);
  const some = usable.filter((_, i) => i % stride === stride >> 1);
  return nearestRank(
    some.map((excerpt) => meanLength(excerpt, acc, gyro, size)),
    0.5,
  );
}

/** Calmer motion shows its pull without help. */
export const isLively = ({ quick, strength }: Survey) => quick > 0.4 * strength;
