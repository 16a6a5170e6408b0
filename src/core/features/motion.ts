import { sortInto } from '../math/sort';
import { buffers } from '../math/spectrum';
import { quantileOfSorted } from '../math/statistics';
import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import { changeInto, floorOf, skewOf, type Block } from './block';
import { centreInto, magnitudeInto, prefixed, type FeatureSet } from './feature-set';
import { crossBlock, postureBlock, verticalBlock } from './oriented';
import { principalAxis } from './principal-axis';
import { BAND_NAMES, Rhythm, SHAPE_NAMES } from './rhythm';

const PERCENTILES = [10, 50, 90, 100];

/** The size of the motion's derivative and of its integral: how jerky it is, and how far it swings. */
function describePace(axes: readonly Float64Array[], floor: number, values: number[]): void {
  const size = axes[0].length;
  let jerk = 0;
  let drift = 0;
  for (const axis of axes) {
    let place = 0;
    let places = 0;
    let squares = 0;
    for (let i = 2; i < size; i++) {
      jerk += (axis[i] - axis[i - 2]) ** 2;
      place += axis[i];
      places += place;
      squares += place * place;
    }
    drift += Math.max(0, squares - (places * places) / size);
  }
  values.push(
    Math.log(jerk / size + 4 * floor * floor) / 2,
    Math.log(drift / size + size * floor * floor) / 2,
  );
}

/** Features of one stream that depend neither on how the phone is turned nor on the sign of an axis. */
function freeBlock(shape: WindowShape, stream: StreamName, place: number): Block {
  const rhythm = new Rhythm(shape);
  const floor = floorOf(stream);
  const [x, y, z, magnitude, main, sorted, change] = buffers(7, shape.size);
  const axes = [x, y, z];
  return {
    names: prefixed(stream, [
      ...prefixed('log_eigenvalue', ['1', '2', '3']),
      ...PERCENTILES.map((percent) => `magnitude_log_p${percent}`),
      ...['main', 'magnitude'].flatMap((signal) => prefixed(signal, SHAPE_NAMES)),
      ...['axes', 'magnitude'].flatMap((signal) => prefixed(signal, BAND_NAMES)),
      ...['magnitude_change_skew', 'main_change_skew', 'log_jerk', 'log_drift'],
    ]),
    describe(channels, values) {
      // Without the mean, neither a sensor's bias nor what a filter left of gravity counts as motion.
      axes.forEach((axis, i) => centreInto(axis, channels[3 * place + i]));
      const { eigenvalues, direction } = principalAxis(axes);
      for (const eigenvalue of eigenvalues) values.push(Math.log(eigenvalue + floor * floor) / 2);
      sortInto(sorted, magnitudeInto(magnitude, axes));
      for (const percent of PERCENTILES)
        values.push(Math.log(quantileOfSorted(sorted, percent / 100) + floor));
      for (let i = 0; i < main.length; i++)
        main[i] = x[i] * direction[0] + y[i] * direction[1] + z[i] * direction[2];
      rhythm.describeShape(main, floor, 'unsigned', values);
      rhythm.describeShape(centreInto(magnitude, magnitude), floor, 'signed', values);
      const powers = rhythm.spectraOf([x, y, z, magnitude]);
      for (let bin = 0; bin < powers[0].length; bin++) powers[0][bin] += powers[1][bin] + powers[2][bin];
      rhythm.describeBands(powers[0], floor, values);
      rhythm.describeBands(powers[3], floor, values);
      values.push(
        skewOf(changeInto(change, magnitude), floor),
        Math.abs(skewOf(changeInto(change, main), floor)),
      );
      describePace(axes, floor, values);
    },
  };
}

/** The streams' features that are free of orientation, one block for each. */
export function freeBlocks(shape: WindowShape, streams: readonly StreamName[]): Block[] {
  return streams.flatMap((stream, place) => (stream === 'gravity' ? [] : [freeBlock(shape, stream, place)]));
}

/** Where gravity is known, the features that tell how the phone is carried. */
export function orientedBlocks(shape: WindowShape, streams: readonly StreamName[]): Block[] {
  if (streams.every((stream) => stream === 'acc' || stream === 'gyro')) return [];
  const blocks = [postureBlock(shape, streams), crossBlock(shape, streams)];
  return streams.includes('gravity') ? [...blocks, verticalBlock(shape, streams)] : blocks;
}

/**
 * The default recipe's features: the free ones, then, where gravity is known, those that tell how the phone is
 * carried. Fewer streams give a leading part of the same list, which is how one model serves phones with fewer.
 */
export function motionFeatures(shape: WindowShape, streams: readonly StreamName[]): FeatureSet {
  const blocks = [...freeBlocks(shape, streams), ...orientedBlocks(shape, streams)];
  return {
    names: blocks.flatMap((block) => block.names),
    measure(channels) {
      const values: number[] = [];
      for (const block of blocks) block.describe(channels, values);
      return new Float32Array(values);
    },
  };
}

// The first stream's greatest eigenvalue, and the median and 90th percentile of its magnitude: all logs.
const LEVEL_FEATURES = [0, 4, 5];

/** The log of how strong a window's motion is. */
export function levelOf(features: ArrayLike<number>): number {
  return LEVEL_FEATURES.reduce((total, feature) => total + features[feature], 0) / LEVEL_FEATURES.length;
}
