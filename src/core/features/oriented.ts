import { range } from '../math/arrays';
import { buffers, hannWindow, PowerSpectrum } from '../math/spectrum';
import { correlation, covariance, mean, rangeOf } from '../math/statistics';
import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import { changeInto, floorOf, skewOf, type Block } from './block';
import { AXES, axesAt, centreInto, channelNames, magnitudeInto, prefixed } from './feature-set';
import { Rhythm, SHAPE_NAMES } from './rhythm';

/** Features that change when the phone is turned. Postures and stairs need them. */

const AXIS_BAND_EDGES_HZ = [0.5, 1.5, 3, 6, 16];

/** The channels of the streams that `keep` accepts. */
function channelsWhere(streams: readonly StreamName[], keep: (stream: StreamName) => boolean) {
  const all = channelNames(streams).map((name, place) => ({
    name,
    place,
    stream: streams[Math.floor(place / 3)],
  }));
  return all
    .filter(({ stream }) => keep(stream))
    .map((channel) => ({ ...channel, floor: floorOf(channel.stream) }));
}

/** Where gravity points, and how the phone moves along each of its own axes. */
export function postureBlock({ size, rateHz }: WindowShape, streams: readonly StreamName[]): Block {
  const tilted = channelsWhere(streams, (stream) => stream !== 'acc' && stream !== 'gyro');
  const moving = channelsWhere(streams, (stream) => stream !== 'gravity');
  const spectrum = new PowerSpectrum(2 ** Math.ceil(Math.log2(Math.max(size, 2 * rateHz))));
  const taper = hannWindow(size);
  const edges = AXIS_BAND_EDGES_HZ.map((hz) => Math.ceil((hz * spectrum.size) / rateHz));
  const centred = buffers(moving.length, size);
  const powers = buffers(moving.length, spectrum.bins);
  const change = new Float64Array(size);
  const bandNames = AXIS_BAND_EDGES_HZ.slice(1).map(
    (high, band) => `log_power_${AXIS_BAND_EDGES_HZ[band]}-${high}hz`,
  );
  return {
    names: [
      ...tilted.flatMap(({ name }) => prefixed(name, ['mean', 'min', 'max'])),
      ...moving.flatMap(({ name }) => prefixed(name, ['log_spread', 'skew', 'change_skew', ...bandNames])),
    ],
    describe(channels, values) {
      for (const { place } of tilted) values.push(mean(channels[place]), ...rangeOf(channels[place]));
      moving.forEach(({ place }, i) => centreInto(centred[i], channels[place]));
      spectrum.measure(centred, powers, taper);
      moving.forEach(({ floor }, i) => {
        const axis = centred[i];
        values.push(Math.log(covariance(axis, axis) + floor * floor) / 2);
        values.push(skewOf(axis, floor), skewOf(changeInto(change, axis), floor));
        for (let band = 1; band < edges.length; band++) {
          let power = 0;
          for (let bin = edges[band - 1]; bin < edges[band]; bin++) {
            power += spectrum.hannVariance(powers[i][bin], size) + (floor * floor) / spectrum.bins;
          }
          values.push(Math.log(power) / 2);
        }
      });
    },
  };
}

/** How each pair of axes moves together, in step and a quarter of a cycle apart. */
export function crossBlock({ size }: WindowShape, streams: readonly StreamName[]): Block {
  const moving = channelsWhere(streams, (stream) => stream !== 'gravity');
  const pairs = range(moving.length).flatMap((b) => range(b).map((a) => [a, b]));
  const changes = buffers(moving.length, size);
  return {
    names: pairs.flatMap(([a, b]) =>
      prefixed(`${moving[a].name}_${moving[b].name}`, ['corr', 'change_corr']),
    ),
    describe(channels, values) {
      const axes = moving.map(({ place }) => channels[place]);
      const spreadOf = (signal: Float64Array, i: number) =>
        Math.sqrt(covariance(signal, signal) + moving[i].floor ** 2);
      const spreads = axes.map(spreadOf);
      const changeSpreads = axes.map((axis, i) => spreadOf(changeInto(changes[i], axis), i));
      for (const [a, b] of pairs) {
        values.push(covariance(axes[a], axes[b]) / (spreads[a] * spreads[b]));
        values.push(covariance(axes[a], changes[b]) / (spreads[a] * changeSpreads[b]));
      }
    },
  };
}

/** The shape of motion along and across the vertical, and how it keeps time with the phone's tilting. */
export function verticalBlock(shape: WindowShape, streams: readonly StreamName[]): Block {
  const rhythm = new Rhythm(shape);
  const [length, along, across, change] = buffers(4, shape.size);
  const moving = streams.filter((stream) => stream === 'acc' || stream === 'gyro');
  const tiltFloor = floorOf('gravity');
  return {
    names: moving.flatMap((stream) => [
      ...prefixed(`${stream}_vertical`, [...SHAPE_NAMES, 'change_skew']),
      ...prefixed(`${stream}_level`, ['log_mean', 'vertical_corr']),
      ...AXES.flatMap((axis) => prefixed(`${stream}_vertical_tilt_${axis}`, ['corr', 'change_corr'])),
    ]),
    describe(channels, values) {
      const up = axesAt(channels, streams.indexOf('gravity'));
      const [upX, upY, upZ] = up;
      magnitudeInto(length, up);
      for (const stream of moving) {
        const [x, y, z] = axesAt(channels, streams.indexOf(stream));
        const floor = floorOf(stream);
        for (let i = 0; i < along.length; i++) {
          along[i] = (x[i] * upX[i] + y[i] * upY[i] + z[i] * upZ[i]) / (length[i] + 1e-9);
          across[i] = Math.sqrt(Math.max(0, x[i] * x[i] + y[i] * y[i] + z[i] * z[i] - along[i] * along[i]));
        }
        rhythm.describeShape(centreInto(along, along), floor, 'signed', values);
        values.push(skewOf(changeInto(change, along), floor));
        values.push(Math.log(mean(across) + floor), correlation(along, across, floor, floor));
        for (const axis of up) {
          values.push(correlation(along, axis, floor, tiltFloor));
          values.push(correlation(along, changeInto(change, axis), floor, tiltFloor));
        }
      }
    },
  };
}
