import * as v from 'valibot';
import type { StoredEncoder } from '../../../features/encoder/encoder';
import { signalsInto } from '../../../features/encoder/signals';
import { dequantise } from '../../../learning/quantise';
import type { Scaling } from '../../../learning/scaling';
import { range } from '../../../math/arrays';
import { quantised, scaling } from '../../../model/schemas';
import type { StreamName } from '../../../recording/recording';
import { ACTIVATIONS, EncoderNetwork, HIDDEN, NETWORK_WEIGHTS, STREAM_FEATURES } from './network';

/** The encoder of a version 2 model. */
export interface Encoder extends StoredEncoder {
  /** Of the measured features. */
  scaling: Scaling;
  /** Quantised: a row over the hidden layer and a bias for each class. */
  kinds: string;
  /** Quantised: a row over all activations for each number of the embedding. */
  signature: string;
}

/** The starter's labels, and all other motion. */
export const CLASSES = ['cycling', 'jumping', 'running', 'shaking', 'standing', 'still', 'walking', 'other'];

/** How many numbers place a window among all motion. Windows of one activity differ by about 1 in each. */
export const EMBEDDING = 32;

export const EMBEDDING_NAMES = range(EMBEDDING).map((place) => `embedding_${place + 1}`);
export const CLASS_NAMES = CLASSES.map((name) => `log_probability_${name}`);

export const EncoderSchema = v.object({
  scaling: scaling(2 * STREAM_FEATURES),
  network: quantised(NETWORK_WEIGHTS),
  kinds: quantised(CLASSES.length * (HIDDEN + 1)),
  signature: quantised(EMBEDDING * ACTIVATIONS),
});

interface Encoding {
  embedding: number[];
  /** One for each of `CLASSES`. */
  logProbabilities: number[];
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
  const network = new EncoderNetwork(dequantise(encoder.network), encoder.scaling);
  const [classRows, embeddingRows] = [encoder.kinds, encoder.signature].map(dequantise);
  // The last place holds the 1 that the classes' biases multiply.
  const activations = new Float32Array(ACTIVATIONS + 1).fill(1);
  const [all, hidden] = [activations.subarray(0, ACTIVATIONS), activations.subarray(ACTIVATIONS - HIDDEN)];
  return (window, streams, features) => {
    network.activationsInto(activations, signalsInto(network.signals, window, streams), features);
    const scores = timesRows(classRows, hidden);
    const best = Math.max(...scores);
    const total = best + Math.log(scores.reduce((sum, score) => sum + Math.exp(score - best), 0));
    return {
      embedding: timesRows(embeddingRows, all),
      logProbabilities: scores.map((score) => score - total),
    };
  };
}

const LOADED = new WeakMap<Encoder, Encode>();

export function encodingBy(encoder: Encoder): Encode {
  if (!LOADED.has(encoder)) LOADED.set(encoder, load(encoder));
  return LOADED.get(encoder)!;
}
