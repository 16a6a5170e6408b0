import { convolution, dense } from '../../../learning/network/convolution';
import { Network, parameterCount, type Architecture } from '../../../learning/network/network';
import { meanAndPeak } from '../../../learning/network/pooling';
import type { Scaling } from '../../../learning/scaling';
import { STANDARD_GRAVITY } from '../../../recording/recording';
import { ACC_FLOOR, GYRO_FLOOR, SIGNALS, type WindowSummary } from '../../../features/encoder/signals';

/** How many features free of orientation each of `acc` and `gyro` has. */
export const STREAM_FEATURES = 65;

const SIZES = 8;

/** What the network is told besides its signals: the sizes, then both streams' features. */
const SUMMARY = SIZES + 2 * STREAM_FEATURES;

const SHAPES = 128;
export const HIDDEN = 128;

/** What the network has made of a window: its shapes, the summary, and the hidden layer over both. */
export const ACTIVATIONS = SHAPES + SUMMARY + HIDDEN;

const CONVOLUTIONS: Architecture = {
  input: SIGNALS,
  layers: [
    convolution(6, 32, 'relu', 2),
    convolution(3, 48),
    convolution(4, 48, 'relu', 2),
    convolution(5, SHAPES / 2),
    meanAndPeak,
  ],
};

const JOINING: Architecture = {
  input: { steps: 1, channels: SHAPES + SUMMARY },
  layers: [dense(HIDDEN)],
};

export const NETWORK_WEIGHTS = parameterCount(CONVOLUTIONS) + parameterCount(JOINING);

/** `features` begin with the free ones of `acc`, and then those of `gyro` if there is one. */
function summaryInto(
  summary: Float32Array,
  { hasGyro, hasGravity, accStrength, gyroStrength, weight, up }: WindowSummary,
  features: ArrayLike<number>,
  { means, spreads }: Scaling,
): void {
  summary
    .fill(0)
    .set([
      Number(hasGyro),
      Number(hasGravity),
      Math.log(accStrength + ACC_FLOOR) / 2,
      hasGyro ? Math.log(gyroStrength + GYRO_FLOOR) / 2 : 0,
      hasGravity ? (weight - STANDARD_GRAVITY) / 3 : 0,
      ...up.map((part) => 2 * part),
    ]);
  for (let j = 0; j < (hasGyro ? 2 : 1) * STREAM_FEATURES; j++)
    summary[SIZES + j] = (features[j] - means[j]) / spreads[j];
}

/** Four convolutions find shapes in the signals, and one more layer joins them with the measured features. */
export class EncoderNetwork {
  private readonly convolutions = new Network(CONVOLUTIONS, 1);
  private readonly joining = new Network(JOINING, 1);
  readonly signals = this.convolutions.input.values;

  constructor(
    weights: Float32Array,
    private readonly scaling: Scaling,
  ) {
    const { values } = this.convolutions.parameters;
    values.set(weights.subarray(0, values.length));
    this.joining.parameters.values.set(weights.subarray(values.length));
  }

  /** From `signals`. */
  activationsInto(activations: Float32Array, summary: WindowSummary, features: ArrayLike<number>): void {
    const { convolutions, joining } = this;
    convolutions.forward(1);
    joining.input.values.set(convolutions.output.values);
    summaryInto(joining.input.values.subarray(SHAPES), summary, features, this.scaling);
    joining.forward(1);
    activations.set(joining.input.values);
    activations.set(joining.output.values, joining.inputSize);
  }
}
