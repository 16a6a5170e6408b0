import { splitGravity, type GravityFilter } from '../../recording/gravity';
import { STANDARD_GRAVITY, type Recording, type Stream } from '../../recording/recording';
import type { Notes } from '../notes';
import { nearestRank } from '../signal/steps';
import type { Sensor } from '../table/sensors';
import { differenceError, meanOfPairs } from './difference';
import { sensorsIn, type Judgement } from './judge';
import { excerptsOf, strengthOf, survey, type Excerpt, type Samples } from './survey';

export function scale(trials: readonly Samples[], sensor: Sensor, factor: number): void {
  if (factor === 1) return;
  for (const axis of trials.flatMap(({ sensors }) => sensors[sensor] ?? [])) {
    // Adding zero turns the -0 of a negated zero into 0.
    for (let i = 0; i < axis.length; i++) axis[i] = axis[i] * factor + 0;
  }
}

function rename(trials: readonly Samples[], from: Sensor, to: Sensor): void {
  for (const { sensors } of from === to ? [] : trials) {
    if (sensors[from]) sensors[to] ??= sensors[from];
    delete sensors[from];
  }
}

function swap(trials: readonly Samples[], main: Sensor): void {
  for (const { sensors } of trials)
    if (sensors.gyro) [sensors[main], sensors.gyro] = [sensors.gyro, sensors[main]];
}

/** The sensor whose sign is against that of the acceleration with gravity, so that the two could not be subtracted. */
export function contrarySensor(trials: readonly Samples[], excerpts: readonly Excerpt[]): Sensor | undefined {
  const present = sensorsIn(trials);
  if (!present.includes('total')) return undefined;
  if (present.includes('linear')) {
    const [kept, turned] = [1, -1].map((sign) => differenceError(excerpts, ['total', 1], ['linear', sign]));
    return kept > 0.3 && 4 * turned < kept ? 'linear' : undefined;
  }
  const along = meanOfPairs(excerpts, 'total', 'gravity', (_, dot) => dot);
  return along < -0.5 * STANDARD_GRAVITY ** 2 ? 'gravity' : undefined;
}

/** Brings samples to m/s² and rad/s with the standard signs, as `linear` and `total`. In place. */
export function toStandard(trials: readonly Samples[], { main, verdict, companions, sign }: Judgement): void {
  const { reading } = verdict;
  const turn = sign === 'ios' ? -1 : 1;
  if (reading.swapped) swap(trials, main);
  scale(trials, main, reading.acc.size * turn);
  for (const one of companions) scale(trials, one.sensor, one.verdict.reading.acc.size * turn);
  scale(trials, 'gyro', reading.gyro?.size ?? 1);
  if (main === 'back' || main === 'thigh') return;
  rename(trials, main, reading.gravity ? 'total' : 'linear');
  // Beside a linear accelerometer, a plain one is the one with gravity.
  rename(trials, 'acc', 'total');
}

/** Does so for every trial of one file, and turns round a sensor that contradicts the others, which it returns. */
export function convert(trials: readonly Samples[], judgement: Judgement, notes: Notes): Sensor | undefined {
  toStandard(trials, judgement);
  const { main, companions } = judgement;
  if (main === 'back' || main === 'thigh') return undefined;
  const contrary = companions.length > 0 && contrarySensor(trials, excerptsOf(trials));
  if (!contrary) return undefined;
  scale(trials, contrary, -1);
  notes.warn(
    `${contrary === 'gravity' ? 'Gravity' : 'The acceleration without gravity'} points against the acceleration with it, and was turned round. If it is the other that has the sign of iOS, say so (--acc-sign ios).`,
  );
  return contrary;
}

export function subtract(from: Stream, part: Stream): Stream {
  from.forEach((axis, a) => {
    for (let i = 0; i < axis.length; i++) axis[i] -= part[a][i];
  });
  return from;
}

/**
 * A trial's sensors as a recording's streams, with gravity apart from acceleration. Works in place. The pieces of one
 * trial share a `filter`.
 */
export function streamsFrom(
  { time, sensors }: Samples,
  notes: Notes,
  filter?: GravityFilter,
): Recording['streams'] {
  const { linear, total, gyro, back, thigh } = sensors;
  let [acc, gravity] = [linear, sensors.gravity];
  if (total && !linear) {
    acc = gravity ? subtract(total, gravity) : total;
    gravity ??= splitGravity(time, total, filter);
  } else if (total && linear && !gravity) {
    gravity = subtract(total, linear);
    const { seconds } = survey(excerptsOf([{ time, sensors: { gravity } }]), 'gravity');
    if (Math.abs(nearestRank(seconds.map(strengthOf), 0.5) / STANDARD_GRAVITY - 1) > 0.35) {
      notes.warn(
        'The accelerations with and without gravity do not differ by 9.8 m/s², so gravity was left out.',
      );
      gravity = undefined;
    }
  }
  return Object.fromEntries(
    Object.entries({ acc, gyro, gravity, back, thigh }).filter(([, stream]) => stream),
  );
}
