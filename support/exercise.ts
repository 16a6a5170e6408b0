import { Random } from '../src/core/math/random';
import { STANDARD_GRAVITY, type Recording, type Sample } from '../src/core/recording/recording';
import { packSamples } from '../src/core/recording/samples';

export interface ExerciseOptions {
  label?: string;
  /** Of one repetition, give or take a tenth. */
  seconds?: number;
  /** Before, between and after the sets. */
  restSeconds?: number;
  /** Every other repetition also leans to the side, as in lunges. */
  alternates?: boolean;
  rateHz?: number;
  seed?: number;
}

/** Made-up squats with a phone on the thigh, which tilts and dips once in each. `sets` are their counts. */
export function exerciseSamples(sets: readonly number[], options: ExerciseOptions = {}): Sample[] {
  const { seconds = 2, restSeconds = 1, alternates = false, rateHz = 50, seed = 1 } = options;
  const random = new Random(seed);
  const samples: Sample[] = [];
  const noise = () => 0.05 * random.normal();
  const move = (length: number, depth: number, lean = 0) => {
    for (let i = 0, count = Math.round(length * rateHz); i < count; i++) {
      const turn = (2 * Math.PI * i) / count;
      const tilt = (depth * (1 - Math.cos(turn))) / 2;
      const lift = 2 * depth * (Math.cos(2 * turn) - Math.cos(turn));
      const [y, z] = [Math.cos(tilt), Math.sin(tilt)];
      samples.push({
        time: samples.length / rateHz,
        acc: [lean * Math.sin(turn) + noise(), lift * y + noise(), lift * z + noise()],
        gyro: [((depth * Math.PI) / length) * Math.sin(turn) + noise() / 5, noise() / 5, noise() / 5],
        gravity: [0, STANDARD_GRAVITY * y, STANDARD_GRAVITY * z],
      });
    }
  };
  move(restSeconds, 0);
  for (const count of sets) {
    for (let i = 0; i < count; i++)
      move(seconds * random.between(0.9, 1.1), random.between(0.9, 1.1), alternates ? 12 * (i % 2) : 0);
    move(restSeconds, 0);
  }
  return samples;
}

export function exercise(sets: readonly number[], options: ExerciseOptions = {}): Recording {
  const { label = 'squats', seed = 1 } = options;
  const samples = packSamples(exerciseSamples(sets, options));
  const spans = [{ start: 0, end: samples.time.at(-1)!, label }];
  return { name: `${label}-${seed}.csv`, ...samples, spans, subject: null, origin: { format: 'simulator' } };
}
