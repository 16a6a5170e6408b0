import { percent } from '../../src/core/base/wording';
import { dot, range, sum } from '../../src/core/math/arrays';
import { mean, quantile } from '../../src/core/math/statistics';
import { secondsOf, STANDARD_GRAVITY, type Recording } from '../../src/core/recording/recording';
import { lengthOf, plus, vectorAt } from '../starter/vectors';
import { folds } from './folds';
import { goLiveOn } from './live';
import { resampled } from './phones';
import type { Row } from './table';

/**
 * Real jumping has no true counts, so two are taken from the signal. Neither shares a step with the pedometer, which
 * follows the rise and fall of speed. Each gives no count for a recording that does not suit it.
 */

const RATE_HZ = 100;

// Seconds. The knees' bend before a jump unloads the phone too, but no hard landing follows it.
const LEAST_FLIGHT = 0.12;
const MOST_UNTIL_LANDING = 0.25;

/** Spells of near weightlessness that end in a landing. It needs gravity, and a phone that is not swung. */
export function countFlights(recording: Recording): number | undefined {
  const { acc, gravity } = resampled(recording, RATE_HZ, 'interpolate').streams;
  if (!gravity) return undefined;
  const load = acc![0].map(
    (_, i) => lengthOf(plus(vectorAt(acc!, i), vectorAt(gravity, i))) / STANDARD_GRAVITY,
  );
  const landings: number[] = [];
  let light = 0;
  load.forEach((value, i) => {
    if (value < 0.6) light++;
    if (value < 1) return;
    const hardest = Math.max(...load.subarray(i, i + MOST_UNTIL_LANDING * RATE_HZ));
    if (light >= LEAST_FLIGHT * RATE_HZ && hardest > 2.2) landings.push(hardest);
    light = 0;
  });
  return landings.length >= 3 ? landings.length : undefined;
}

const LEAST_LIKENESS = 0.6;

/** The length of the recording over the delay at which it repeats itself. It needs even jumping from end to end. */
export function countPeriods(recording: Recording): number | undefined {
  const axes = resampled(recording, RATE_HZ, 'interpolate').streams.acc!;
  const { length } = axes[0];
  const energy = (start: number, end: number) =>
    sum(axes.map((axis) => dot(axis.subarray(start, end), axis.subarray(start, end))));
  const ends = [energy(0, 2 * RATE_HZ), energy(length - 2 * RATE_HZ, length)];
  const isThroughout = [
    energy(0, RATE_HZ),
    energy(length - RATE_HZ, length),
    ...ends.map((end) => end / 2),
  ].every((second) => second > (0.4 * RATE_HZ * energy(0, length)) / length);
  const likeness = range(Math.min(3 * RATE_HZ, length >> 1)).map(
    (lag) =>
      sum(axes.map((axis) => dot(axis.subarray(0, length - lag), axis.subarray(lag)))) /
      Math.sqrt(energy(0, length - lag) * energy(lag, length)),
  );
  const lag = likeness.findIndex(
    (value, at) =>
      at > 0.25 * RATE_HZ && value > LEAST_LIKENESS && value >= Math.max(likeness[at - 1], likeness[at + 1]),
  );
  return isThroughout && lag > 0 ? (secondsOf(recording) * RATE_HZ) / lag : undefined;
}

export function describeCounts(pairs: readonly { counted: number; expected: number }[]): string {
  const errors = pairs.map(({ counted, expected }) => Math.abs(counted / expected - 1));
  const close = pairs.map(({ counted, expected }) =>
    Number(Math.abs(counted - expected) <= Math.max(1, 0.1 * expected)),
  );
  const total = sum(pairs.map(({ counted }) => counted)) / sum(pairs.map(({ expected }) => expected));
  return `${pairs.length} recordings: ${percent(mean(close))} within one jump or a tenth; median error ${percent(quantile(errors, 0.5))}; ${percent(total)} of its total`;
}

export async function jumpRows(): Promise<Row[]> {
  const live = await Promise.all(
    (await folds()).map(({ model, entries }) =>
      goLiveOn(
        model,
        entries.filter(({ activity, zip }) => activity === 'jumping' && zip !== 'sources'),
      ),
    ),
  );
  return Object.entries({ flights: countFlights, periods: countPeriods }).map(([name, count]) => {
    const pairs = live.flat().flatMap(({ entry, prediction }) => {
      const expected = count(entry.recording);
      return expected ? [{ counted: prediction.counts.jumps, expected }] : [];
    });
    return [`Jumps counted live, against ${name}`, describeCounts(pairs)];
  });
}
