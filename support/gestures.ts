import { range } from '../src/core/math/arrays';
import { Random } from '../src/core/math/random';
import type { Recording, Sample, Vector } from '../src/core/recording/recording';
import { packSamples } from '../src/core/recording/samples';

const turn = (phase: number) => 2 * Math.PI * phase;
const stroke = (phase: number) => Math.sin(turn(phase));

/** Made-up gestures, as a direction for each phase from 0 to 1. */
export const PATHS = {
  // The two circles pass through the very same samples, and differ only in their order.
  clockwise: (phase) => [Math.cos(turn(phase)), Math.sin(turn(phase)), 0],
  anticlockwise: (phase) => [Math.cos(turn(phase)), -Math.sin(turn(phase)), 0],
  chop: (phase) => [0, 0.3 * Math.cos(turn(2 * phase)), Math.sin(turn(2 * phase))],
  left: (phase) => [-stroke(phase), 0, 0],
  right: (phase) => [stroke(phase), 0, 0],
  /** It opens as `right` does, and hesitates before it goes up. */
  corner: (phase) => [stroke(Math.min(1, phase / 0.35)), 0, stroke(Math.max(0, phase - 0.65) / 0.35)],
} satisfies Record<string, (phase: number) => Vector>;

export type MadeUpGesture = keyof typeof PATHS;

/** Gestures one after another, each after a second and a half of rest, and labelled as the first. */
export function performance(
  names: MadeUpGesture[],
  seed: number,
  { rateHz = 60, seconds = 1.6 } = {},
): Recording {
  const random = new Random(seed);
  const samples: Sample[] = [];
  const add = (vector: Vector) => {
    const noisy = (size: number): Vector => {
      const [x, y, z] = vector.map((value) => size * value + 0.05 * random.normal());
      return [x, y, z];
    };
    samples.push({ time: samples.length / rateHz, acc: noisy(5), gyro: noisy(2) });
  };
  for (const name of [...names, undefined]) {
    range(1.5 * rateHz).forEach(() => add([0, 0, 0]));
    if (!name) break;
    const length = Math.round(random.between(seconds - 0.3, seconds + 0.3) * rateHz);
    range(length).forEach((i) => add(PATHS[name](i / length)));
  }
  const spans = [{ start: 0, end: samples.at(-1)!.time, label: names[0] }];
  return { name: 'gesture', ...packSamples(samples), spans, subject: null, origin: { format: 'simulator' } };
}
