import type { Workspace } from '../../../kernels/workspace';
import { convolution, dense } from '../../learning/network/convolution';
import { Network, parameterCount, type Architecture } from '../../learning/network/network';
import { meanAndPeak } from '../../learning/network/pooling';
import type { Scaling } from '../../learning/scaling';
import { SIGNALS, SIZES } from './signals';

/** How many features free of orientation each of `acc` and `gyro` has. */
export const STREAM_FEATURES = 65;

/** What the network is told besides its signals: the sizes, then both streams' features. */
export const SUMMARY = SIZES + 2 * STREAM_FEATURES;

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
  stacked: true,
};

export const NETWORK_WEIGHTS = parameterCount(CONVOLUTIONS) + parameterCount(JOINING);

/** `features` begin with the free ones of `acc`, and then those of `gyro` if the sizes say that there is one. */
export function summaryInto(
  summary: Float32Array,
  sizes: readonly number[],
  features: ArrayLike<number>,
  { means, spreads }: Scaling,
): void {
  const [hasGyro] = sizes;
  summary.fill(0).set(sizes);
  for (let j = 0; j < (1 + hasGyro) * STREAM_FEATURES; j++)
    summary[SIZES + j] = (features[j] - means[j]) / spreads[j];
}

/** Four convolutions find shapes in the signals, and one more layer joins them with the measured features. */
export class EncoderNetwork {
  readonly convolutions: Network;
  readonly joining: Network;

  constructor(batch: number, makeSpace?: (bytes: number) => Workspace) {
    this.convolutions = new Network(CONVOLUTIONS, batch, makeSpace);
    this.joining = new Network(JOINING, batch, makeSpace);
  }

  load(weights: Float32Array): void {
    const { values } = this.convolutions.parameters;
    values.set(weights.subarray(0, values.length));
    this.joining.parameters.values.set(weights.subarray(values.length));
  }

  signalsOf(item: number): Float32Array {
    const { input, inputSize } = this.convolutions;
    return input.values.subarray(item * inputSize, (item + 1) * inputSize);
  }

  summaryOf(item: number): Float32Array {
    const { input, inputSize } = this.joining;
    return input.values.subarray(item * inputSize + SHAPES, (item + 1) * inputSize);
  }

  forward(count: number): void {
    const { convolutions, joining } = this;
    convolutions.forward(count);
    for (let item = 0; item < count; item++) {
      const shapes = convolutions.output.values.subarray(item * SHAPES, (item + 1) * SHAPES);
      joining.input.values.set(shapes, item * joining.inputSize);
    }
    joining.forward(count);
  }

  /** From the gradient of the hidden layer to that of every weight. */
  backward(count: number): void {
    const { convolutions, joining } = this;
    joining.backward(count);
    for (let item = 0, at = 0; item < count; item++, at += joining.inputSize)
      convolutions.output.gradient.set(joining.input.gradient.subarray(at, at + SHAPES), item * SHAPES);
    convolutions.backward(count);
  }

  activationsInto(activations: Float32Array, item: number): void {
    const { input, inputSize, output } = this.joining;
    activations.set(input.values.subarray(item * inputSize, (item + 1) * inputSize));
    activations.set(output.values.subarray(item * HIDDEN, (item + 1) * HIDDEN), inputSize);
  }
}
