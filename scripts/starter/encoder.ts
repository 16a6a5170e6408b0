import { createHash } from 'node:crypto';
import { SIGNATURE, type Encoder } from '../../src/core/features/encoder/encoder';
import { dequantise, quantise } from '../../src/core/learning/quantise';
import { Random } from '../../src/core/math/random';
import type { Entry } from './corpus';
import { Lessons } from './lessons';
import { signatureAxes } from './signature';
import { teach, type Taught } from './teach';

const SEED = 1;

function finish(lessons: Lessons, taught: Taught, random: Random): Encoder {
  const network = quantise(taught.weights);
  const axes = signatureAxes(lessons, { ...taught, weights: dequantise(network) }, SIGNATURE, random);
  const weights = {
    scaling: taught.scaling,
    network,
    kinds: quantise(taught.kinds.flat()),
    signature: quantise(axes.flat()),
  };
  return { id: createHash('sha256').update(JSON.stringify(weights)).digest('hex').slice(0, 12), ...weights };
}

/** The same recordings give the same encoder, to the byte. */
export function trainEncoder(
  entries: readonly Entry[],
  steps: number,
  onProgress: (share: number) => void,
): Encoder {
  const random = new Random(SEED);
  const lessons = new Lessons(entries, random);
  return finish(lessons, teach(lessons, steps, random, onProgress), random);
}
