import type { Random } from '../../src/core/math/random';
import { splitGravity } from '../../src/core/recording/gravity';
import {
  GAP_SECONDS,
  secondsOf,
  STANDARD_GRAVITY,
  streamsOf,
  type Recording,
  type Stream,
  type StreamName,
} from '../../src/core/recording/recording';
import { emptyStream } from '../../src/core/recording/samples';

/** Makes a recording look as another phone, browser or person would have delivered it. */

const CHROME_RATE_HZ = 60;
const CHROME_ACC_STEP = 0.1;
const CHROME_GYRO_STEP = (0.1 * Math.PI) / 180;

function mapAxes(
  recording: Recording,
  change: (axis: Float64Array, name: StreamName) => Float64Array,
): Recording {
  const streams: Recording['streams'] = {};
  for (const name of streamsOf(recording.streams)) {
    const [x, y, z] = recording.streams[name]!.map((axis) => change(axis, name));
    streams[name] = [x, y, z];
  }
  return { ...recording, streams };
}

/** `hold` repeats the latest reading, as a browser does between a sensor's own. */
export function resampled(recording: Recording, rateHz: number, between: 'hold' | 'interpolate'): Recording {
  const { time } = recording;
  const points: { at: number; before: number; share: number }[] = [];
  for (let i = 0, before = 0; i / rateHz <= secondsOf(recording); i++) {
    const at = i / rateHz;
    while (before < time.length - 2 && time[before + 1] <= at) before++;
    const step = time[before + 1] - time[before];
    if (step <= GAP_SECONDS)
      points.push({ at, before, share: between === 'hold' ? 0 : (at - time[before]) / step });
  }
  const read = (axis: Float64Array) =>
    Float64Array.from(
      points,
      ({ before, share }) => axis[before] + share * (axis[before + 1] - axis[before]),
    );
  return { ...mapAxes(recording, read), time: Float64Array.from(points, ({ at }) => at) };
}

export function asChromeDelivers(
  recording: Recording,
  between: 'hold' | 'interpolate' = 'interpolate',
): Recording {
  return mapAxes(resampled(recording, CHROME_RATE_HZ, between), (axis, name) => {
    const step = name === 'gyro' ? CHROME_GYRO_STEP : CHROME_ACC_STEP;
    return axis.map((value) => Math.round(value / step) * step);
  });
}

export function withStreams(recording: Recording, names: readonly StreamName[]): Recording {
  const kept = Object.entries(recording.streams).filter(([name]) => names.includes(name as StreamName));
  return { ...recording, streams: Object.fromEntries(kept) };
}

/** Gravity as the phone would have felt it, from a random start, turned by the gyroscope. */
function imaginedGravity({ time, streams: { gyro } }: Recording, random: Random): Stream {
  const gravity = emptyStream(time.length);
  let [x, y, z] = [random.normal(), random.normal(), random.normal()];
  for (let i = 0; i < time.length; i++) {
    const step = Math.min(time[i] - time[Math.max(0, i - 1)], 0.05);
    const [a, b, c] = gyro?.map((axis) => axis[i] * step) ?? [0, 0, 0];
    [x, y, z] = [x - (b * z - c * y), y - (c * x - a * z), z - (a * y - b * x)];
    const scale = STANDARD_GRAVITY / Math.hypot(x, y, z);
    [gravity[0][i], gravity[1][i], gravity[2][i]] = [x, y, z] = [x * scale, y * scale, z * scale];
  }
  return gravity;
}

/** As from a bare accelerometer: gravity comes mixed in, passes through `deliver`, and is filtered out again. */
export function withGravityMixedIn(
  recording: Recording,
  random: Random,
  deliver = (raw: Recording) => raw,
): Recording {
  const { acc, gyro, gravity = imaginedGravity(recording, random) } = recording.streams;
  const [x, y, z] = acc!.map((axis, place) => axis.map((value, i) => value + gravity[place][i]));
  const raw = deliver({ ...recording, streams: { acc: [x, y, z], ...(gyro && { gyro }) } });
  return { ...raw, streams: { ...raw.streams, gravity: splitGravity(raw.time, raw.streams.acc!) } };
}

/** The same motion, made `pace` times as fast and `vigour` times as strong, with `twist` times as much turning. */
export function restyled(recording: Recording, pace: number, vigour: number, twist = 1): Recording {
  const gainOf = (name: StreamName) => (name === 'gravity' ? 1 : vigour * (name === 'gyro' ? twist : 1));
  return {
    ...mapAxes(recording, (axis, name) => axis.map((value) => value * gainOf(name))),
    time: recording.time.map((at) => at / pace),
    spans: recording.spans.map(({ start, end, label }) => ({ start: start / pace, end: end / pace, label })),
  };
}
