import { dequantise } from '../../learning/quantise';
import type { Scaling } from '../../learning/scaling';
import { range } from '../../math/arrays';
import type { StreamName } from '../../recording/recording';
import type { WindowShape } from '../../recording/windower';
import { ACTIVATIONS, EncoderNetwork, HIDDEN, summaryInto } from './network';
import { ENCODED_WINDOW, signalsInto } from './signals';

/** What was learned from many people's motion. A model carries its own copy, so retraining changes no saved model. */
export interface Encoder {
  /** Tells one training's encoder from another's. */
  id: string;
  /** Of the measured features. */
  scaling: Scaling;
  /** Quantised weights: the network's, then a row over its hidden layer and a bias for each kind. */
  network: string;
  kinds: string;
  /** A row over all activations for each number of the signature. */
  signature: string;
}

/** The kinds of motion that the encoder tells apart: the starter's labels, and all other motion. */
export const KINDS = ['cycling', 'jumping', 'running', 'shaking', 'standing', 'still', 'walking', 'other'];

/** How many numbers place a window among all motion. Windows of one activity differ by about 1 in each. */
export const SIGNATURE = 32;

export const SIGNATURE_NAMES = range(SIGNATURE).map((place) => `signature_${place + 1}`);
export const KIND_NAMES = KINDS.map((kind) => `log_chance_${kind}`);

export function fitsEncoder({ rateHz, size }: WindowShape, streams: readonly StreamName[]): boolean {
  return rateHz === ENCODED_WINDOW.rateHz && size === ENCODED_WINDOW.size && streams[0] === 'acc';
}

export async function shippedEncoder(): Promise<Encoder> {
  return (await import('./weights.json')).default;
}

export interface Encoding {
  signature: number[];
  /** The log of the chance of each of `KINDS`. */
  kinds: number[];
}

/** `features` are the window's that are free of orientation. The window may have more streams than are named. */
type Encode = (
  window: readonly Float64Array[],
  streams: readonly StreamName[],
  features: number[],
) => Encoding;

/** Four rows at a time, so that no sum waits on another. Their number must be a multiple of four. */
function timesRows(weights: Float32Array, values: Float32Array): number[] {
  const { length } = values;
  const products: number[] = [];
  for (let first = 0; first < weights.length; first += 4 * length) {
    let a = 0, b = 0, c = 0, d = 0; // prettier-ignore
    for (let j = 0, at = first; j < length; j++, at++) {
      const value = values[j];
      a += weights[at] * value;
      b += weights[at + length] * value;
      c += weights[at + 2 * length] * value;
      d += weights[at + 3 * length] * value;
    }
    products.push(a, b, c, d);
  }
  return products;
}

function load(encoder: Encoder): Encode {
  const network = new EncoderNetwork(1);
  network.load(dequantise(encoder.network));
  const [kinds, signature] = [encoder.kinds, encoder.signature].map(dequantise);
  // The last place holds the 1 that the kinds' biases multiply.
  const activations = new Float32Array(ACTIVATIONS + 1).fill(1);
  const [all, hidden] = [activations.subarray(0, ACTIVATIONS), activations.subarray(ACTIVATIONS - HIDDEN)];
  return (window, streams, features) => {
    summaryInto(
      network.summaryOf(0),
      signalsInto(network.signalsOf(0), window, streams),
      features,
      encoder.scaling,
    );
    network.forward(1);
    network.activationsInto(activations, 0);
    const scores = timesRows(kinds, hidden);
    const best = Math.max(...scores);
    const total = best + Math.log(scores.reduce((sum, score) => sum + Math.exp(score - best), 0));
    return { signature: timesRows(signature, all), kinds: scores.map((score) => score - total) };
  };
}

const LOADED = new WeakMap<Encoder, Encode>();

export function encodingBy(encoder: Encoder): Encode {
  if (!LOADED.has(encoder)) LOADED.set(encoder, load(encoder));
  return LOADED.get(encoder)!;
}
