import type { Random } from '../../src/core/math/random';
import { splitGravity } from '../../src/core/recording/gravity';
import {
  GAP_SECONDS,
  secondsOf,
  streamsOf,
  type Recording,
  type StreamName,
} from '../../src/core/recording/recording';
import { imaginedGravity } from '../starter/gravity';

/** Makes a recording look as another phone, browser or person would have delivered it. */

const CHROME_RATE_HZ = 60;
export const CHROME_ACC_STEP = 0.1;
export const CHROME_GYRO_STEP = (0.1 * Math.PI) / 180;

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
  const read = (axis: Float64Array) => {
    const values = new Float64Array(points.length);
    for (let i = 0; i < values.length; i++) {
      const { before, share } = points[i];
      values[i] = axis[before] + share * (axis[before + 1] - axis[before]);
    }
    return values;
  };
  return { ...mapAxes(recording, read), time: new Float64Array(points.map(({ at }) => at)) };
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

/** As from a bare accelerometer: gravity comes mixed in, passes through `deliver`, and is filtered out again. */
export function withGravityMixedIn(
  recording: Recording,
  up: 'vertical' | 'anywhere',
  random: Random,
  deliver = (raw: Recording) => raw,
): Recording {
  const { acc, gyro, gravity = imaginedGravity(recording, up, random) } = recording.streams;
  const [x, y, z] = acc!.map((axis, place) => axis.map((value, i) => value + gravity[place][i]));
  const raw = deliver({ ...recording, streams: { acc: [x, y, z], ...(gyro && { gyro }) } });
  return { ...raw, streams: { ...raw.streams, gravity: splitGravity(raw.time, raw.streams.acc!) } };
}
