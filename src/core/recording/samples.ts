import { streamsOf, type Recording, type Sample, type Stream } from './recording';

export function emptyStream(length: number): Stream {
  return [new Float64Array(length), new Float64Array(length), new Float64Array(length)];
}

export function sampleAt({ time, streams }: Pick<Recording, 'time' | 'streams'>, index: number): Sample {
  const sample: Sample = { time: time[index] };
  for (const name of streamsOf(streams)) {
    const [x, y, z] = streams[name]!;
    sample[name] = [x[index], y[index], z[index]];
  }
  return sample;
}

/** To a millionth, which is finer than any phone measures, and short to write. Adding 0 turns -0 into 0. */
export const roundCaptured = (value: number) => Math.round(value * 1e6) / 1e6 + 0;

/** A new sample's values as they are kept. Its time is rounded once it is counted from its recording's start. */
export function roundSample(measured: Sample): Sample {
  const sample: Sample = { time: measured.time };
  for (const name of streamsOf(measured)) {
    const [x, y, z] = measured[name]!;
    sample[name] = [roundCaptured(x), roundCaptured(y), roundCaptured(z)];
  }
  return sample;
}

/** Packs samples into columns, timed from the first. Keeps the streams that every sample has. */
export function packSamples(samples: readonly Sample[]): Pick<Recording, 'time' | 'streams'> {
  const streams: Recording['streams'] = {};
  for (const name of streamsOf(samples[0] ?? {})) {
    if (samples.some((sample) => !sample[name])) continue;
    const stream = emptyStream(samples.length);
    samples.forEach((sample, i) => sample[name]!.forEach((value, axis) => (stream[axis][i] = value)));
    streams[name] = stream;
  }
  return { time: Float64Array.from(samples, (sample) => sample.time - samples[0].time), streams };
}
