import { ENCODED_WINDOW } from '../../src/core/features/encoder/signals';
import { NoiseTable, type Random } from '../../src/core/math/random';
import { buffers } from '../../src/core/math/spectrum';
import { STANDARD_GRAVITY, type StreamName } from '../../src/core/recording/recording';
import { CHROME_ACC_STEP, CHROME_GYRO_STEP } from '../evaluation/phones';
import { CLIP_RATE_HZ, type Clip } from './clip';
import { logBetween } from './vectors';

/** Cuts windows from clips as other people would have moved, and as other phones would have delivered them. */

const { size: SIZE } = ENCODED_WINDOW;

/** Factors on the speed of a motion, on its acceleration and on its turning. */
export interface Style {
  pace: number;
  vigour: number;
  twist: number;
}

export interface Phone {
  streams: StreamName[];
  /** Who took gravity out of `acc`. */
  split: 'fused' | 'filtered';
  rateHz: number;
  /** Whether it rounds as Chrome does. */
  rounds: boolean;
  /** The most that its accelerometer can read, and its noise, in m/s². */
  range: number;
  noise: number;
  /** Whether it has no gyroscope, and makes one up from its accelerometer. */
  fakesGyro: boolean;
}

const RATES_HZ = [64, 64, 64, 64, 60, 60, 60, 60, 50, 50, 32, 25, 20, 10];

/** The sets differ in rate, range and sensors. Varying those at random leaves only the motion to learn from. */
export function anyPhone({ gyro, gravity }: Clip, random: Random): Phone {
  const rateHz = RATES_HZ[random.below(RATES_HZ.length)];
  const hasGyro = gyro !== undefined && random.uniform() < 0.68;
  const hasGravity = gravity !== undefined && random.uniform() < (hasGyro ? 0.6 : 0.85);
  const filtered = random.uniform() < (hasGravity ? (hasGyro ? 0.55 : 0.9) : 0.3);
  return {
    streams: (['acc', 'gyro', 'gravity'] as const).filter((_, place) => [true, hasGyro, hasGravity][place]),
    split: filtered ? 'filtered' : 'fused',
    rateHz,
    rounds: rateHz === 60,
    range: STANDARD_GRAVITY * (random.uniform() < 0.12 ? 2 : 8),
    noise: random.uniform() < 0.4 ? logBetween(random, 0.003, 0.025) : 0,
    fakesGyro: hasGyro && random.uniform() < 0.05,
  };
}

export class WindowCutter {
  /** `acc`, `gyro` and `gravity`, whichever of them the phone has. */
  private readonly channels = buffers(9, SIZE);
  private readonly readings = buffers(3, SIZE + 2);
  private readonly noise: NoiseTable;

  constructor(private readonly random: Random) {
    this.noise = new NoiseTable(1, SIZE + 2, random);
  }

  /** The window that begins at sample `start` of a clip, whose ends are held. It lasts until the next call. */
  cut(clip: Clip, start: number, { pace, vigour, twist }: Style, phone: Phone): Float64Array[] {
    const { channels, random } = this;
    const [felt, gravity, turn] = this.readings;
    const spacing = CLIP_RATE_HZ / phone.rateHz;
    const count = Math.ceil(SIZE / spacing) + 2;
    const read = (into: Float64Array, axis?: Float64Array) => {
      if (!axis) return void into.fill(0);
      for (let k = 0; k < count; k++) {
        const at = Math.max(0, Math.min(clip.length - 1.001, start + k * spacing * pace));
        const before = Math.floor(at);
        into[k] = axis[before] + (at - before) * (axis[before + 1] - axis[before]);
      }
    };
    const write = (into: Float64Array, readings: Float64Array) => {
      for (let i = 0; i < SIZE; i++) {
        const before = Math.floor(i / spacing);
        into[i] = readings[before] + (i / spacing - before) * (readings[before + 1] - readings[before]);
      }
    };
    const round = (value: number, step: number) => (phone.rounds ? Math.round(value / step) * step : value);
    const drift = random.uniform() < 0.2 ? 0.03 : 0.001;
    for (let a = 0; a < 3; a++) {
      read(felt, clip.felt[a]);
      read(gravity, clip.gravity?.[phone.split][a]);
      read(turn, clip.gyro?.[a]);
      const [accNoise, gyroNoise] = [this.noise.draw(), this.noise.draw()];
      const [accBias, gyroBias] = [0.03 * random.normal(), drift * random.normal()];
      for (let k = 0; k < count; k++) {
        const exact = gravity[k] + vigour * (felt[k] - gravity[k]) + accBias + phone.noise * accNoise[k];
        const total = Math.max(-phone.range, Math.min(phone.range, exact));
        const shown = round(total, CHROME_ACC_STEP);
        felt[k] = phone.split === 'fused' ? round(total - gravity[k], CHROME_ACC_STEP) : shown - gravity[k];
        gravity[k] = shown - felt[k];
        turn[k] = round(twist * turn[k] + gyroBias + 0.08 * phone.noise * gyroNoise[k], CHROME_GYRO_STEP);
      }
      write(channels[a], felt);
      write(channels[3 + a], turn);
      write(channels[6 + a], gravity);
    }
    return channels.filter((_, c) => c < 3 || phone.streams.includes(c < 6 ? 'gyro' : 'gravity'));
  }
}
