import { Random } from '../math/random';
import { STANDARD_GRAVITY, type Sample, type Vector } from './recording';

export const SIMULATED = ['still', 'standing', 'walking', 'running', 'jumping', 'shaking'] as const;
export type Simulated = (typeof SIMULATED)[number];

interface Pattern {
  /** Steps, jumps or shakes a second. */
  rateHz: number;
  /** Upward acceleration through one cycle, which runs from 0 to 1. */
  lift(phase: number): number;
  /** Sideways and forward acceleration in m/s², and turning in rad/s, that keep time with the cycle. */
  sway: number;
  turn: number;
  /** The same two, for motion that does not. */
  tremor: number;
  wobble: number;
}

const wave = (phase: number): number => Math.sin(2 * Math.PI * phase);

/** Falling freely, but for one push against the ground that takes `contact` of the cycle. */
function bounce(phase: number, contact: number): number {
  const push = phase < contact ? (Math.PI / (2 * contact)) * Math.sin((Math.PI * phase) / contact) : 0;
  return STANDARD_GRAVITY * (push - 1);
}

const stride = (phase: number): number => 2.2 * wave(phase) + 0.6 * wave(2 * phase + 0.8);

const PATTERNS: Record<Simulated, Pattern> = {
  still: { rateHz: 1, lift: () => 0, sway: 0, turn: 0, tremor: 0.004, wobble: 0.0005 },
  standing: { rateHz: 1, lift: () => 0, sway: 0, turn: 0, tremor: 0.07, wobble: 0.03 },
  walking: { rateHz: 1.8, lift: stride, sway: 1.1, turn: 0.6, tremor: 0.45, wobble: 0.2 },
  running: {
    rateHz: 2.8,
    lift: (phase) => 0.9 * bounce(phase, 0.6),
    sway: 5,
    turn: 2.6,
    tremor: 2.2,
    wobble: 0.7,
  },
  jumping: {
    rateHz: 1.7,
    lift: (phase) => bounce(phase, 0.55),
    sway: 0.6,
    turn: 0.15,
    tremor: 1.4,
    wobble: 0.7,
  },
  shaking: { rateHz: 4, lift: (phase) => 17 * wave(phase), sway: 2, turn: 8, tremor: 2, wobble: 0.9 },
};

const WANDER_HZ = [0.4, 0.7, 1.1, 1.6, 2.3, 3.1, 4.2, 5.5, 7, 9, 11.5, 14];

/** A smooth signal of unit spread that is mostly slow, as a hand's motion is. */
function wander(random: Random): (time: number) => number {
  const tones = WANDER_HZ.map((hz) => ({
    hz: hz * random.between(0.85, 1.15),
    phase: random.uniform(),
    size: 0.75 / Math.sqrt(1 + hz / 1.5),
  }));
  return (time) => tones.reduce((total, { hz, phase, size }) => total + size * wave(hz * time + phase), 0);
}

/** A slow exercise in which the phone tilts and dips once in each repetition. Each name has its own pace and posture. */
function exercise(name: string, seed: number): (time: number) => Sample {
  const own = new Random(
    [...name].reduce((hash, letter) => (31 * hash + letter.codePointAt(0)!) % 1_000_003, 7),
  );
  const [seconds, depth, rest, heading] = [
    own.between(1.7, 2.6),
    own.between(0.9, 1.3),
    own.between(0, 2),
    own.between(0, 2 * Math.PI),
  ];
  const [across, through] = [Math.cos(heading), Math.sin(heading)];
  const random = new Random(seed);
  const wanders = Array.from({ length: 6 }, () => wander(random));
  return (time) => {
    const angle = 2 * Math.PI * (time / seconds + 0.02 * wave(0.11 * time));
    const tilt = rest + (depth * (1 - Math.cos(angle))) / 2;
    const up = [across * Math.sin(tilt), Math.cos(tilt), through * Math.sin(tilt)];
    const along = (direction: number[], size: number, tremor = 0, first = 0): Vector => {
      const [x, y, z] = direction.map((value, axis) => size * value + tremor * wanders[first + axis](time));
      return [x, y, z];
    };
    return {
      time,
      acc: along(up, 2 * depth * (Math.cos(2 * angle) - Math.cos(angle)), 0.12),
      gyro: along([-through, 0, across], ((depth * Math.PI) / seconds) * Math.sin(angle), 0.04, 3),
      gravity: along(up, STANDARD_GRAVITY),
    };
  };
}

/**
 * Made-up motion, as a function of time in seconds: of a phone carried upright, or for a name that is not among
 * `SIMULATED` of an exercise. Each seed is another person.
 */
export function simulate(name: string, seed: number): (time: number) => Sample {
  const activity = SIMULATED.find((known) => known === name);
  if (!activity) return exercise(name, seed);
  const { lift, sway, turn, tremor, wobble, ...pattern } = PATTERNS[activity];
  const random = new Random(seed);
  const rateHz = pattern.rateHz * random.between(0.95, 1.05);
  const vigour = random.between(0.9, 1.1);
  const wanders = Array.from({ length: 6 }, () => wander(random));
  const gravity: Vector = activity === 'still' ? [0, 0, STANDARD_GRAVITY] : [0, STANDARD_GRAVITY, 0];
  return (time) => {
    const cycles = rateHz * time + 0.03 * wave(0.23 * time);
    // Legs take turns, so they sway and turn once in two steps. A hand turns with every shake.
    const swings = activity === 'shaking' ? cycles : cycles / 2;
    const mix = (size: number, steady: number[], loose: number, first: number): Vector => {
      const [x, y, z] = steady.map(
        (value, axis) => vigour * (size * value + loose * wanders[first + axis](time)),
      );
      return [x, y, z];
    };
    const [x, y, z] = mix(sway, [0.7 * wave(swings), 0, wave(cycles + 0.2)], tremor, 0);
    const turning = [wave(swings + 0.1), 0.6 * wave(swings + 0.35), 0.4 * wave(cycles + 0.6)];
    const acc: Vector = [x, y + vigour * lift(cycles - Math.floor(cycles)), z];
    return { time, acc, gyro: mix(turn, turning, wobble, 3), gravity };
  };
}
