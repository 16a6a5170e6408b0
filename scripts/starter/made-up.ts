import { cross } from '../../src/core/features/principal-axis';
import { dot, range } from '../../src/core/math/arrays';
import { Butterworth } from '../../src/core/math/filter';
import type { Random } from '../../src/core/math/random';
import { STANDARD_GRAVITY, type Stream, type Vector } from '../../src/core/recording/recording';
import { emptyStream } from '../../src/core/recording/samples';
import { CLIP_RATE_HZ, clipWithGravity, type Clip } from './clip';
import { OTHER } from './corpus';
import {
  afterTurning,
  anyDirection,
  logBetween,
  plus,
  setVector,
  times,
  vectorAt,
  withLength,
} from './vectors';

/**
 * Motion that the recordings have little of, made from mechanics: a phone picked up, waved, shaken or carried in a
 * vehicle. Real gestures mostly lack a gyroscope, and without these, having one would be a sign of walking.
 */

const SECONDS = 6;
export const LENGTH = SECONDS * CLIP_RATE_HZ;

/** Acceleration in the room's axes, with z up, and turning in the phone's own, which start out the same. */
export interface Moves {
  push: Stream;
  turn: Stream;
}

export function add(stream: Stream, direction: Vector, signal: (time: number) => number): void {
  for (let i = 0; i < LENGTH; i++) {
    const value = signal(i / CLIP_RATE_HZ);
    for (let a = 0; a < 3; a++) stream[a][i] += direction[a] * value;
  }
}

/** Noise between two frequencies, with this spread. */
function noise(
  lowHz: number,
  highHz: number,
  spread: number,
  random: Random,
  passes = 1,
): (time: number) => number {
  const filters = range(passes).flatMap(() => [
    new Butterworth('high', lowHz, CLIP_RATE_HZ),
    new Butterworth('low', highHz, CLIP_RATE_HZ),
  ]);
  const values = new Float64Array(LENGTH);
  for (let i = -CLIP_RATE_HZ; i < LENGTH; i++) {
    let value = i === -CLIP_RATE_HZ ? 0 : random.uniform() - 0.5;
    for (const filter of filters) value = filter.push(value);
    values[Math.max(0, i)] = value;
  }
  const gain = (spread * Math.sqrt(LENGTH)) / Math.sqrt(dot(values, values));
  return (time) => gain * values[Math.round(time * CLIP_RATE_HZ)];
}

export function addNoise(
  stream: Stream,
  lowHz: number,
  highHz: number,
  spread: number,
  random: Random,
): void {
  for (const share of [1, random.between(0.2, 1), random.between(0.2, 1)])
    add(stream, anyDirection(random), noise(lowHz, highHz, share * spread, random));
}

/** A phase that runs at about this rate, and a size that drifts about 1. */
function rhythm(
  hz: number,
  random: Random,
  looseness = 1,
): (time: number, shift?: number, harmonic?: number) => number {
  const [drift, swell] = [random.between(0, 0.15), random.between(0, 0.4)].map((spread) =>
    noise(0.1, 0.6, looseness * spread, random),
  );
  return (time, shift = 0, harmonic = 1) =>
    Math.exp(swell(time)) * Math.sin(2 * Math.PI * (harmonic * (hz * time + drift(time)) + shift));
}

/** Reaches and turns of the wrist, each as smooth as a hand makes them, with the odd knock against something. */
function handling({ push, turn }: Moves, random: Random): void {
  const vigour = logBetween(random, 0.3, 1.3);
  const pause = logBetween(random, 0.25, 1.2);
  for (let start = -0.5; start < SECONDS; start += pause * random.between(0.4, 1.6)) {
    const seconds = logBetween(random, 0.45, 1.5);
    const part = (time: number) => Math.min(1, Math.max(0, (time - start) / seconds));
    const metres = vigour * random.between(0.03, 0.5);
    const radians = vigour * random.between(0.1, 1.8);
    const speed = (s: number) => 30 * (s * (1 - s)) ** 2;
    add(
      push,
      anyDirection(random),
      (time) => (metres * 60 * part(time) * (1 - part(time)) * (1 - 2 * part(time))) / seconds ** 2,
    );
    add(turn, anyDirection(random), (time) => (radians * speed(part(time))) / seconds);
    if (random.uniform() > 0.15) continue;
    const [knock, end] = [logBetween(random, 1, 15), start + seconds];
    add(push, anyDirection(random), (time) =>
      time < end ? 0 : knock * Math.exp(25 * (end - time)) * Math.cos(100 * (time - end)),
    );
  }
}

/** To and fro, or round and round, at this rate and with this peak acceleration. */
function swing({ push, turn }: Moves, hz: number, peak: number, radians: number, random: Random): void {
  const wave = rhythm(hz, random);
  const [roundness, overtone] = [random.uniform() ** 2, 0.3 * random.uniform()];
  const [shift, otherShift] = [random.uniform(), random.uniform()];
  const direction = anyDirection(random);
  add(push, direction, (time) => peak * (wave(time) + 0.5 * overtone * wave(time, shift, 3)));
  add(
    push,
    withLength(cross(direction, anyDirection(random)), 1),
    (time) => peak * roundness * wave(time, 0.25),
  );
  add(push, anyDirection(random), (time) => peak * overtone * wave(time, otherShift, 2));
  add(turn, anyDirection(random), (time) => 2 * Math.PI * hz * radians * wave(time, 0.25));
  add(turn, anyDirection(random), (time) => 2 * hz * radians * wave(time, shift));
  addNoise(push, 1, 8, peak * random.between(0.01, 0.07), random);
  addNoise(turn, 0.2, 3, random.between(0.05, 0.4), random);
}

function waving(moves: Moves, random: Random): void {
  const hz = logBetween(random, 0.5, 2.4);
  const peak = Math.min(14, (2 * Math.PI * hz) ** 2 * logBetween(random, 0.02, 0.25));
  swing(moves, hz, peak, logBetween(random, 0.1, 0.9), random);
}

/** Repetitions of anything: a limb or the whole body goes out and back, often up and down, and turns as it goes. */
function exercising({ push, turn }: Moves, random: Random): void {
  const hz = 1 / logBetween(random, 0.95, 4);
  const wave = rhythm(hz, random, 0.4);
  const peak = Math.min(7, (2 * Math.PI * hz) ** 2 * logBetween(random, 0.06, 0.4));
  const speed = Math.min(3.5, 2 * Math.PI * hz * logBetween(random, 0.04, 0.9));
  const [way, axis] = [
    withLength(plus(anyDirection(random), [0, 0, 3 * random.uniform()]), 1),
    anyDirection(random),
  ];
  for (const harmonic of [1, 2, 3, 4]) {
    const size = harmonic === 1 ? 1 : (1.6 * random.uniform()) / harmonic;
    const shifts = range(4).map(() => random.uniform());
    const [sideways, wobble] = [0.5 * random.uniform(), 0.35 * random.uniform()];
    add(push, way, (time) => peak * size * wave(time, harmonic === 1 ? 0 : shifts[0], harmonic));
    add(push, anyDirection(random), (time) => peak * size * sideways * wave(time, shifts[1], harmonic));
    add(turn, axis, (time) => speed * size * wave(time, harmonic === 1 ? 0.25 : shifts[2], harmonic));
    add(turn, anyDirection(random), (time) => speed * size * wobble * wave(time, shifts[3], harmonic));
  }
  addNoise(push, 1, logBetween(random, 4, 14), peak * logBetween(random, 0.04, 0.3), random);
  addNoise(turn, 0.5, logBetween(random, 3, 10), logBetween(random, 0.04, 0.35), random);
}

function shaking(moves: Moves, random: Random): void {
  swing(moves, logBetween(random, 3.3, 7), logBetween(random, 7, 35), logBetween(random, 0.03, 0.5), random);
}

/** Something springy that is knocked at random: it rings near one frequency, in swells. */
function addRinging(
  { push, turn }: Moves,
  hz: number,
  spread: number,
  turning: number,
  random: Random,
): void {
  const swell = noise(0.1, 0.8, random.between(0, 0.6), random);
  const ring = noise(hz, hz * random.between(1, 1.5), 1, random, 2);
  const signal = (time: number) => Math.exp(swell(time)) * ring(time);
  add(push, withLength(plus(anyDirection(random), [0, 0, 1]), spread), signal);
  add(turn, times(anyDirection(random), spread * turning), signal);
}

/** A thigh that follows a pedal, or a coat or a bag that only sways in time with it, over a road of any roughness. */
function pedalling(moves: Moves, random: Random): void {
  const { push, turn } = moves;
  const hz = random.between(0.7, 1.7);
  const wave = rhythm(hz, random, 0.3);
  const onThigh = random.uniform() < 0.6;
  const speed =
    2 * Math.PI * hz * (onThigh ? logBetween(random, 0.09, 0.55) : logBetween(random, 0.005, 0.06));
  const [metres, slope] = [random.between(0.02, 0.25), random.between(0.3, 1.1)];
  add(turn, onThigh ? [0, 1, 0] : anyDirection(random), (time) => speed * wave(time));
  add(
    push,
    [-Math.sin(slope), 0, -Math.cos(slope)],
    (time) => metres * 2 * Math.PI * hz * speed * wave(time, 0.25),
  );
  add(push, [-Math.cos(slope), 0, Math.sin(slope)], (time) => metres * speed ** 2 * (wave(time) ** 2 - 0.5));
  for (const harmonic of [1, 2, 3, 4]) {
    const [shift, otherShift] = [random.uniform(), random.uniform()];
    const [jolt, twist] = [
      random.between(0, harmonic === 2 ? 1.8 : 1),
      random.between(0, 0.15 + 0.3 * speed) / Math.sqrt(harmonic),
    ];
    add(push, anyDirection(random), (time) => jolt * wave(time, shift, harmonic));
    add(turn, anyDirection(random), (time) => twist * wave(time, otherShift, harmonic));
  }
  const roughness = logBetween(random, onThigh ? 0.15 : 0.6, 2.3);
  for (const top of [5, 8, 14])
    addRinging(
      moves,
      random.between(0.55, 1) * top,
      roughness * random.between(0.4, 1),
      logBetween(random, 0.08, 0.4),
      random,
    );
  addNoise(push, 3, logBetween(random, 8, 25), 0.4 * roughness, random);
  addNoise(turn, 2, 8, roughness * random.between(0.03, 0.2), random);
}

/** A body that rises with each step and rocks with each pair. Without it, any smooth rhythm would pass for pedalling. */
function striding({ push, turn }: Moves, random: Random): void {
  const wave = rhythm(random.between(1.5, 2.2) / 2, random, 0.3);
  const bounce = logBetween(random, 1.5, 3.6);
  const follow = (stream: Stream, direction: Vector, size: number, harmonic: number) => {
    const shift = random.uniform();
    add(stream, direction, (time) => size * wave(time, shift, harmonic));
  };
  follow(push, [0, 0, 1], bounce, 2);
  for (const harmonic of [4, 6])
    follow(push, [0, 0, 1], (1.6 * bounce * random.uniform()) / harmonic, harmonic);
  follow(push, [1, 0, 0], bounce * random.between(0.1, 0.7), 2);
  follow(push, [0, 1, 0], bounce * random.between(0.1, 0.5), 1);
  const rocking = logBetween(random, 0.15, 0.9);
  for (const harmonic of [1, 1, 2])
    follow(turn, anyDirection(random), (rocking * random.between(0.4, 1)) / harmonic, harmonic);
  addNoise(push, 0.5, logBetween(random, 4, 14), bounce * logBetween(random, 0.04, 0.35), random);
  addNoise(turn, 0.3, logBetween(random, 3, 10), rocking * logBetween(random, 0.1, 0.6), random);
}

/** Springs, an engine, bends and brakes. A vehicle shakes a phone and hardly turns it. */
function riding(moves: Moves, random: Random): void {
  const { push, turn } = moves;
  const roughness = logBetween(random, 0.08, 1);
  addRinging(
    moves,
    logBetween(random, 1.2, 8),
    roughness * random.between(0, 1.5),
    logBetween(random, 0.02, 0.2),
    random,
  );
  add(push, [0, 0, 1], noise(0.8, 2.5, roughness * random.uniform(), random));
  add(push, [0, 0, 1], noise(4, logBetween(random, 8, 25), roughness * random.uniform(), random));
  addNoise(push, 2, logBetween(random, 6, 25), 0.6 * roughness * random.uniform(), random);
  add(push, [1, 0, 0], noise(0.05, 0.4, 0.8 * random.uniform(), random));
  add(push, [0, 1, 0], noise(0.05, 1, 0.5 * random.uniform(), random));
  addNoise(turn, 0.5, logBetween(random, 3, 12), roughness * logBetween(random, 0.01, 0.1), random);
  add(turn, anyDirection(random), noise(0.05, 0.3, 0.08 * random.uniform(), random));
}

/** No motion of a body at all, such as a machine's or a faulty sensor's. */
function rattling({ push, turn }: Moves, random: Random): void {
  const lowHz = logBetween(random, 0.2, 10);
  const highHz = Math.min(30, lowHz * logBetween(random, 4, 100));
  const white = random.uniform() < 0.55;
  // Weaker than this, it is what a road does to a bicycle.
  const spread = logBetween(random, white ? 1.5 : 4.5, 12);
  if (white) {
    const turning = spread * logBetween(random, 0.03, 1);
    for (let a = 0; a < 3; a++) {
      push[a].set(push[a].map(() => spread * random.normal()));
      turn[a].set(turn[a].map(() => turning * random.normal()));
    }
    return;
  }
  if (random.uniform() < 0.25) {
    const wave = rhythm(random.between(9, 28), random);
    add(push, anyDirection(random), (time) => spread * wave(time));
    addNoise(turn, 5, 30, spread * logBetween(random, 0.002, 0.1), random);
    return;
  }
  addNoise(push, lowHz, highHz, spread, random);
  addNoise(turn, lowHz, highHz, spread * logBetween(random, 0.01, 0.7), random);
}

export const MADE_UP = [
  { activity: 'handling', fair: [OTHER], share: 0.028, make: handling },
  { activity: 'swinging', fair: [OTHER], share: 0.02, make: waving },
  { activity: 'exercising', fair: [OTHER], share: 0.045, make: exercising },
  { activity: 'shaking', fair: ['shaking'], share: 0.028, make: shaking },
  { activity: 'cycling', fair: ['cycling'], share: 0.05, make: pedalling },
  { activity: 'walking', fair: ['walking'], share: 0.01, make: striding },
  { activity: 'vehicle', fair: [OTHER, 'standing'], share: 0.015, make: riding },
  { activity: 'rattling', fair: [OTHER], share: 0.018, make: rattling },
];

export function madeUpClip(make: (moves: Moves, random: Random) => void, random: Random): Clip {
  const moves = { push: emptyStream(LENGTH), turn: emptyStream(LENGTH) };
  make(moves, random);
  if (make !== riding) {
    addNoise(moves.push, 2, 12, logBetween(random, 0.03, 0.25), random);
    addNoise(moves.turn, 1, 10, logBetween(random, 0.01, 0.12), random);
  }
  const [felt, gravity] = [emptyStream(LENGTH), emptyStream(LENGTH)];
  let up: Vector = [0, 0, 1];
  let east: Vector = [1, 0, 0];
  for (let i = 0; i < LENGTH; i++) {
    [up, east] = [up, east].map((axis) => afterTurning(axis, vectorAt(moves.turn, i), 1 / CLIP_RATE_HZ));
    const [x, y, z] = vectorAt(moves.push, i);
    setVector(gravity, i, times(up, STANDARD_GRAVITY));
    setVector(felt, i, plus(plus(times(east, x), cross(up, east), y), up, z + STANDARD_GRAVITY));
  }
  return clipWithGravity(felt, moves.turn, gravity);
}
