import { STANDARD_GRAVITY } from '../../recording/recording';
import { ACC_UNITS, GYRO_UNITS, type AccUnit, type GyroUnit } from '../overrides';
import { strengthOf, type Survey } from './survey';

/** What a file's numbers may be in. */
export interface Scale {
  /** A unit, or the raw counts for one g or one °/s. */
  name: string;
  /** One of the file's units, in m/s² or rad/s. */
  size: number;
  counts?: boolean;
}

export interface Candidate extends Scale {
  /** The cost of such a file before its motion is seen. */
  rarity: number;
  /** Nothing in the motion can confirm it, so it is read with a warning. */
  unproven?: boolean;
  /** It is never read, but is named in a warning if it fits about as well as what is. */
  rivalOnly?: boolean;
}

export const accUnit = (unit: AccUnit): Scale => ({ name: unit, size: ACC_UNITS[unit] });
export const gyroUnit = (unit: GyroUnit): Scale => ({ name: unit, size: GYRO_UNITS[unit] });
export const accCounts = (perG: number): Scale => ({
  name: String(perG),
  size: STANDARD_GRAVITY / perG,
  counts: true,
});
export const gyroCounts = (perDegree: number): Scale => ({
  name: String(perDegree),
  size: GYRO_UNITS['deg/s'] / perDegree,
  counts: true,
});

/** A steady pull under the first could be a sensor's bias, and under the second a push, in m/s² without gravity. */
const [LEAST_PULL, LEAST_COUNTS] = [1.5, 14];

/** The slow part of the calmer seconds, as the power of two that a chip would make it if it is near one. */
function pullOf({ seconds }: Survey): number {
  let [sum, weights] = [0, 0];
  for (const second of seconds) {
    const weight = 1 / (0.05 + second.quick / second.slow) ** 4 || 0;
    sum += weight * second.slow;
    weights += weight;
  }
  const pull = sum / weights || 0;
  const power = 2 ** Math.round(Math.log2(pull));
  return Math.abs(pull / power - 1) < 0.12 ? power : Number(pull.toPrecision(3));
}

/** Cm/s² is not among them: it is within 2% of mg, which is less than sensors differ by. */
export function scalesWithGravity(motion: Survey): Candidate[] {
  const units = [
    { ...accUnit('m/s2'), rarity: 0 },
    { ...accUnit('g'), rarity: 1 },
    { ...accUnit('mg'), rarity: 2 },
    { ...accUnit('ft/s2'), rarity: motion.whole ? 12 : 10 },
  ];
  const pull = pullOf(motion);
  const known = units.some(
    ({ name, size }) => name !== 'ft/s2' && Math.abs(Math.log((pull * size) / STANDARD_GRAVITY)) < 0.15,
  );
  if (pull < LEAST_PULL || known) return units;
  const small = pull < LEAST_COUNTS;
  return [
    ...units,
    { ...accCounts(pull), rarity: small ? 14 : motion.whole ? 4 : 12, unproven: true, rivalOnly: small },
  ];
}

/** No body keeps up more than this, in m/s², for a second. */
const BEYOND_PEOPLE = 70;

/** Without gravity, nothing shows the scale. */
export function scalesWithoutGravity({ strength }: Survey): Candidate[] {
  return [
    { ...accUnit('m/s2'), rarity: 0 },
    { ...accUnit('g'), rarity: 5, rivalOnly: true },
    ...(strength > BEYOND_PEOPLE ? [{ ...accUnit('mg'), rarity: 6, unproven: true }] : []),
  ];
}

/** The four ranges of the commonest chips, each with the counts for one g that usually go with it. */
const CHIP_RANGES = [
  [131, 16_384],
  [65.5, 8192],
  [32.8, 4096],
  [16.4, 2048],
];

/** Devices that write g mostly write °/s, and those that take gravity out are phones, which write rad/s. */
export function gyroScales(turning: Survey, acc: Scale, gravity: boolean): Candidate[] {
  const raw = acc.counts === true;
  const units = [
    {
      ...gyroUnit('rad/s'),
      rarity:
        (raw ? 4 : Number(gravity && acc.name === 'g')) + (turning.whole && turning.strength > 0 ? 3 : 0),
    },
    { ...gyroUnit('deg/s'), rarity: raw ? 3 : acc.name !== 'm/s2' ? 0 : gravity ? 2.5 : 4 },
  ];
  if (turning.strength < 20 || !(raw || turning.whole || turning.strength > 2000)) return units;
  const counts = CHIP_RANGES.map(([perDegree, perG], i) => ({
    ...gyroCounts(perDegree),
    rarity: (raw ? 0 : 4) + (turning.whole ? 0 : 3) + (acc.name === String(perG) ? 0 : i % 3 === 0 ? 1.5 : 2),
    unproven: true,
  }));
  return [...units, ...counts, { ...gyroUnit('mdeg/s'), rarity: raw ? 5 : 6, unproven: true }];
}

/** Whether every second is as long as `length`, to 1%, as only gravity on its own is. */
export const staysAt = ({ seconds }: Survey, length: number) =>
  seconds.length > 0 && seconds.every((second) => Math.abs(strengthOf(second) / length - 1) < 0.01);

export function inWords({ name, counts }: Scale, sensor: 'acc' | 'gyro'): string {
  return counts
    ? `counts of ${name} for one ${sensor === 'acc' ? 'g' : '°/s'}`
    : name.replace('s2', 's²').replace('deg', '°');
}

export const flagFor = ({ name, counts }: Scale, sensor: 'acc' | 'gyro') =>
  `--${sensor}-${counts ? 'scale' : 'unit'} ${name}`;
