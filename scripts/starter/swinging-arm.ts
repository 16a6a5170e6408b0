import { argmax, dot, range } from '../../src/core/math/arrays';
import { Butterworth } from '../../src/core/math/filter';
import type { Random } from '../../src/core/math/random';
import { STANDARD_GRAVITY } from '../../src/core/recording/recording';
import { CLIP_RATE_HZ, type Clip } from './clip';
import { add, addNoise, LENGTH, type Moves } from './made-up';
import { anyDirection, logBetween, vectorAt, withLength } from './vectors';

/**
 * A phone in a hand that swings, which few recordings have. The footfalls are a real gait's, and the arm is a pendulum
 * that keeps time with them. It is fastest when the body is highest, so its pull can cancel every other step's beat.
 */

const STEP_HZ = { walking: [1.4, 2.3], running: [2.3, 3.2] };

export type SwungGait = keyof typeof STEP_HZ;

function bounceOf({ felt, gravity, length }: Clip, random: Random): number[] {
  const first = random.below(length - LENGTH);
  const arm = new Butterworth('low', logBetween(random, 4, 16), CLIP_RATE_HZ);
  return range(LENGTH).map((i) => {
    const up = withLength(vectorAt(gravity!.fused, first + i), 1);
    return arm.push(dot(vectorAt(felt, first + i), up) - STANDARD_GRAVITY);
  });
}

function beatOf(bounce: readonly number[], [low, high]: number[]): { hz: number; phase: number } {
  const waves = range(20).map((place) => {
    const hz = low + ((high - low) * place) / 19;
    const along = (wave: (angle: number) => number) =>
      bounce.reduce((total, value, i) => total + value * wave((2 * Math.PI * hz * i) / CLIP_RATE_HZ), 0);
    const [real, imaginary] = [along(Math.cos), -along(Math.sin)];
    return { hz, phase: Math.atan2(imaginary, real), size: Math.hypot(real, imaginary) };
  });
  return waves[argmax(waves.map(({ size }) => size))];
}

export const canSwing = ({ gravity, length }: Clip): boolean => gravity !== undefined && length > LENGTH;

export function swingingArm({ push, turn }: Moves, clip: Clip, gait: SwungGait, random: Random): void {
  const bounce = bounceOf(clip, random);
  const { hz, phase } = beatOf(bounce, STEP_HZ[gait]);
  const runs = gait === 'running';
  const [metres, reach] = [random.between(0.45, 0.7) * (runs ? 0.6 : 1), logBetween(random, 0.12, 0.7)];
  const rest = runs ? random.between(0.4, 1.3) : random.between(-0.1, 0.5);
  const [shift, elbow] = [phase / 2 + 0.4 * random.normal(), random.between(0, 0.25)];
  const rate = Math.PI * hz;
  /** The arm's angle forward of hanging, or a derivative of it. The elbow bends on the way forward only. */
  const angle = (time: number, order = 0) => {
    const wave = (harmonic: number) =>
      (harmonic * rate) ** order * Math.cos(harmonic * (rate * time + shift) + (order * Math.PI) / 2);
    return (order === 0 ? rest : 0) + reach * (wave(1) + 0.4 * elbow * wave(2));
  };
  const pull = (time: number, quarter: number) =>
    metres *
    (angle(time, 2) * Math.cos(angle(time) - quarter) -
      angle(time, 1) ** 2 * Math.sin(angle(time) - quarter));
  const [softness, wrist] = [random.between(0.55, 1.1), random.between(0.8, 1.5)];
  const footfall = (time: number) => softness * bounce[Math.round(time * CLIP_RATE_HZ)];
  const [sway, twist, jolt] = [0.35 * random.uniform(), 0.7 * random.uniform(), 0.35 * random.uniform()];
  const lag = random.between(-0.2, 0.2);
  add(push, [1, 0, 0], (time) => pull(time, 0));
  add(push, [0, 1, 0], (time) => sway * pull(time + lag, 0));
  add(push, [0, 0, 1], (time) => pull(time, Math.PI / 2) + footfall(time));
  add(push, anyDirection(random), (time) => jolt * footfall(time));
  add(turn, [0, -1, 0], (time) => wrist * angle(time, 1));
  add(turn, withLength([0.5 * random.normal(), 0, 1], 1), (time) => twist * angle(time - lag, 1));
  addNoise(turn, 0.5, logBetween(random, 3, 10), logBetween(random, 0.08, 0.4), random);
}
