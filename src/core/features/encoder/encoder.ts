import { convolution, dense } from '../../learning/network/convolution';
import { Network, type Architecture } from '../../learning/network/network';
import { meanAndPeak } from '../../learning/network/pooling';
import { dequantise } from '../../learning/quantise';
import { softmax } from '../../math/arrays';
import { STANDARD_GRAVITY, type StreamName } from '../../recording/recording';
import type { WindowShape } from '../../recording/windower';
import { ENCODED_WINDOW, SIGNALS, signalsInto } from './signals';

/** What was learned from many people's motion. A model carries its own copy, so retraining changes no saved model. */
export interface StoredEncoder {
  /** Tells one training's encoder from another's. */
  id: string;
  /** Quantised weights. */
  network: string;
}

/** That of a version 3 model. */
export interface Encoder extends StoredEncoder {
  /** The class probabilities are the softmax of the logits plus these, over the temperature. */
  logPriors: number[];
  temperature: number;
}

/** What the encoder gives a logit for: the starter's labels, and all other motion. */
export const CLASSES = ['cycling', 'jumping', 'running', 'shaking', 'standing', 'still', 'walking', 'other'];

/** How many coordinates place a window among all motion. Two tries of one activity by one person lie close together. */
export const COORDINATES = 24;

/** The signals, and seven numbers that are true of the whole window, repeated at every step. */
export const INPUT = { steps: SIGNALS.steps, channels: SIGNALS.channels + 7 };

export const HIDDEN = 128;

/** Its outputs are the coordinates, then the logits, then any `extra` that only training needs. */
export function architectureOf(extra = 0): Architecture {
  return {
    input: INPUT,
    layers: [
      convolution(6, 32, 'relu', 2),
      convolution(3, 48),
      convolution(4, 64, 'relu', 2),
      convolution(7, 64),
      meanAndPeak,
      dense(HIDDEN),
      dense(HIDDEN),
      dense(COORDINATES + CLASSES.length + extra, 'linear'),
    ],
  };
}

export function fitsEncoder({ rateHz, size }: WindowShape, streams: readonly StreamName[]): boolean {
  return rateHz === ENCODED_WINDOW.rateHz && size === ENCODED_WINDOW.size && streams[0] === 'acc';
}

export async function shippedEncoder(): Promise<Encoder> {
  return (await import('./weights.json')).default;
}

// In m/s² and rad/s: about what a sensor's own noise is, so that a table can be told from a steady hand.
const ACC_NOISE = 0.02;
const GYRO_NOISE = 0.003;

/** Writes `INPUT`. The window has three channels for each of `streams`. */
export function inputInto(
  input: Float32Array,
  window: readonly Float64Array[],
  streams: readonly StreamName[],
): void {
  const { hasGyro, hasGravity, accStrength, gyroStrength, weight, up } = signalsInto(input, window, streams);
  const whole = [
    Number(hasGyro) - Number(hasGravity) / 2,
    Math.min(0, Math.log(accStrength + ACC_NOISE) + 1) / 2,
    hasGyro ? Math.log(gyroStrength + GYRO_NOISE) / 3 : 0,
    hasGravity ? Math.tanh((weight - STANDARD_GRAVITY) / 4) : 0,
    ...up,
  ];
  for (let at = SIGNALS.channels; at < input.length; at += INPUT.channels)
    for (let j = 0; j < whole.length; j++) input[at + j] = whole[j];
}

const LOADED = new WeakMap<Encoder, Network>();

/** A window's coordinates, and then its class probabilities. */
export function encode(
  encoder: Encoder,
  window: readonly Float64Array[],
  streams: readonly StreamName[],
): number[] {
  let network = LOADED.get(encoder);
  if (!network) {
    LOADED.set(encoder, (network = new Network(architectureOf(), 1)));
    network.parameters.values.set(dequantise(encoder.network));
  }
  inputInto(network.input.values, window, streams);
  network.forward(1);
  const { values } = network.output;
  const logits = encoder.logPriors.map((prior, k) => (values[COORDINATES + k] + prior) / encoder.temperature);
  return [...values.subarray(0, COORDINATES), ...softmax(logits)];
}
