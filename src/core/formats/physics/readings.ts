import { STANDARD_GRAVITY } from '../../recording/recording';
import type { Sensor } from '../table/sensors';
import type { Claim, Claims } from './claims';
import { differenceError } from './difference';
import {
  accUnit,
  gyroScales,
  scalesWithGravity,
  scalesWithoutGravity,
  type Candidate,
  type Scale,
} from './scales';
import { accCosts, gyroCost, ratioCost, turningCost } from './cost';
import type { Excerpt, Survey } from './survey';
import { Turning } from './turning';
import { isLively, uprightPull } from './upright';
import { VIOLENCE } from './violent';

/** One whole way to read a file's numbers. */
export interface Reading {
  /** Whether the accelerometer is in the gyroscope's columns, and the other way round. */
  swapped: boolean;
  acc: Candidate;
  gravity: boolean;
  gyro?: Candidate;
  /** What tells whether gravity turns as the gyroscope says, where there are both. */
  turning?: Turning;
  /** Of the motion and of all that is said of it. */
  cost: number;
  /** It goes against a binding claim, or is only ever a rival. */
  barred: boolean;
  /** Its unit of acceleration is possible, as any is without gravity, but nothing points to it. */
  baseless: boolean;
  violent: boolean;
}

/** Gravity, or a second accelerometer that has it, whose scale is known already. */
export interface Anchor {
  sensor: Sensor;
  scale: Scale;
}

export interface Subject {
  excerpts: readonly Excerpt[];
  main: Sensor;
  motion: Survey;
  /** Of the gyroscope, if there is one. */
  spin?: Survey;
  anchor?: Anchor;
}

/** The cost of an accelerometer having another unit than the gravity beside it. */
const MIXED_UNITS = 6;
/** In rad/s. Under this, turning says too little of how large the movement should be. */
const BRISK_TURNING = 0.25;

/** The candidates with a claim weighed in: its own costs nothing, and each other costs its weight. */
function underClaim(candidates: Candidate[], claim?: Claim<Scale>): Candidate[] {
  if (!claim) return candidates;
  const others = claim.weight === Infinity ? [] : candidates.filter(({ name }) => name !== claim.value.name);
  return [
    { ...claim.value, rarity: 0 },
    ...others.map((one) => ({
      ...one,
      rarity: one.rarity + claim.weight,
      rivalOnly: one.rivalOnly || claim.binding,
    })),
  ];
}

function besideAnchor(candidates: Candidate[], { sensor, scale }: Anchor, gravity: boolean): Candidate[] {
  // Beside an accelerometer with gravity, the difference of the two shows the unit of one without.
  const shown = gravity || sensor !== 'gravity';
  const others = (
    shown && !gravity
      ? (['m/s2', 'g', 'mg'] as const).map((unit) => ({ ...accUnit(unit), rarity: 0 }))
      : candidates
  )
    .filter(({ name }) => name !== scale.name)
    .map((one) => ({
      ...one,
      rarity: Math.max(one.rarity, shown ? MIXED_UNITS / 2 : MIXED_UNITS),
      ...(!shown && { unproven: true }),
    }));
  return [{ ...scale, rarity: 0 }, ...others];
}

/** For each scale of an accelerometer without gravity, the cost of its difference from one with it. */
function mismatchesWith({ excerpts, main, anchor }: Subject, scales: readonly Scale[]): number[] {
  if (!anchor || anchor.sensor === 'gravity') return [];
  const errorAt = (size: number) =>
    differenceError(excerpts, [anchor.sensor, anchor.scale.size], [main, size]);
  const errors = scales.map(({ size }) => Math.min(errorAt(size), errorAt(-size)) + 0.01 * STANDARD_GRAVITY);
  return errors.map((error) => 4 * Math.log(error / Math.min(...errors)));
}

const against = (claim: Claim<boolean> | undefined, value: boolean) =>
  claim && claim.value !== value ? claim : undefined;

function readingsOf(
  subject: Subject,
  claims: Claims,
  swapped: boolean,
  motion: Survey,
  spin?: Survey,
): Reading[] {
  const { excerpts, main, anchor } = subject;
  const [accColumns, gyroColumns] = swapped ? (['gyro', main] as const) : ([main, 'gyro'] as const);
  const readings: Reading[] = [];
  const lively = isLively(motion);
  const pulls = new Map<string, number>();
  const bySize = new Map<number, ReturnType<typeof accCosts>>();
  let measured: Turning | undefined;
  for (const gravity of [false, true]) {
    const denied = [against(claims.gravity, gravity), against(claims.order, !swapped)];
    const doubt = denied.reduce((sum, claim) => sum + (claim?.weight ?? 0), 0);
    if (doubt === Infinity) continue;
    const turning =
      spin && (gravity || anchor)
        ? (measured ??= new Turning(excerpts, anchor?.sensor ?? accColumns, gyroColumns))
        : undefined;
    const free = gravity ? scalesWithGravity(motion) : scalesWithoutGravity(motion);
    const scales = underClaim(anchor && !claims.acc ? besideAnchor(free, anchor, gravity) : free, claims.acc);
    const mismatches = gravity ? [] : mismatchesWith(subject, scales);
    const ofGyro = new Map<string, number>();
    scales.forEach((acc, i) => {
      const cost = doubt + acc.rarity + (mismatches[i] ?? 0);
      const barred = acc.rivalOnly === true || denied.some((claim) => claim?.binding);
      const baseless = !gravity && acc.name === 'g' && acc.rivalOnly === true;
      const ofAcc = bySize.get(acc.size) ?? accCosts(motion, acc.size);
      bySize.set(acc.size, ofAcc);
      const violent = motion.quick * acc.size > 2 * VIOLENCE.min;
      if (!spin)
        return readings.push({
          swapped,
          violent,
          acc,
          gravity,
          cost: cost + ofAcc(gravity),
          barred,
          baseless,
        });
      for (const gyro of underClaim(gyroScales(spin, acc, gravity), claims.gyro)) {
        const turn = spin.quick * gyro.size;
        if (!ofGyro.has(gyro.name))
          ofGyro.set(gyro.name, gyroCost(spin, gyro.size) + (turning ? turningCost(turning, gyro.size) : 0));
        // A gyroscope that never changes says nothing of the movement.
        const ratio = spin.quick > 1e-6 * spin.strength ? ratioCost(turn, motion.quick * acc.size) : 0;
        if (lively && !pulls.has(gyro.name))
          pulls.set(gyro.name, uprightPull(excerpts, accColumns, gyroColumns, gyro.size));
        const felt = ofAcc(gravity, pulls.get(gyro.name));
        const total = cost + gyro.rarity + ofGyro.get(gyro.name)! + ratio + felt;
        readings.push({
          swapped,
          violent,
          acc,
          gravity,
          gyro,
          turning,
          cost: total,
          barred: barred || gyro.rivalOnly === true,
          baseless: baseless && turn < BRISK_TURNING,
        });
      }
    });
  }
  return readings;
}

/** A layout that is only a guess is a wrong one, if the sensors are the other way round. */
function ofSwapped({ acc, gyro, gravity, order }: Claims): Claims {
  const ifFirm = <Value>(claim?: Claim<Value>) => (claim?.loose ? undefined : claim);
  return { acc: ifFirm(acc), gyro: ifFirm(gyro), gravity: ifFirm(gravity), order };
}

/** Every reading worth a thought. At least one is not barred. */
export function weighReadings(subject: Subject, claims: Claims): Reading[] {
  const { main, motion, spin, anchor } = subject;
  const readings = readingsOf(subject, claims, false, motion, spin);
  // Against headings, only the pull of gravity in the gyroscope's columns could be evidence enough.
  const pulls = (one: Survey) =>
    2 * one.seconds.filter(({ slow, quick }) => slow > quick && slow > 0.5).length >= one.seconds.length;
  const swappable =
    spin && !anchor && main !== 'back' && main !== 'thigh' && (claims.order.weight < 2 || pulls(spin));
  return swappable ? [...readings, ...readingsOf(subject, ofSwapped(claims), true, spin, motion)] : readings;
}
