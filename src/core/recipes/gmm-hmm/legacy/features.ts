import type { StreamName } from '../../../recording/recording';
import type { WindowShape } from '../../../recording/windower';
import { encodingBy, CLASS_NAMES, CLASSES, EMBEDDING_NAMES, type Encoder } from './encoder';
import type { FeatureSet } from '../../../features/feature-set';
import { freeBlocks, orientedBlocks } from '../../../features/motion';

/**
 * The measured features with the encoder's: the free ones, the embedding, any oriented ones, and the chance
 * of each class. Gravity goes either to the encoder or to the oriented features, because a model that may come to use
 * those must also have a part that does without it.
 */
export function encodedFeatures(
  shape: WindowShape,
  streams: readonly StreamName[],
  encoder: Encoder,
  gravityFor: 'encoder' | 'orientation',
): FeatureSet {
  const encode = encodingBy(encoder);
  const free = freeBlocks(shape, streams);
  const oriented = gravityFor === 'orientation' ? orientedBlocks(shape, streams) : [];
  const encoded = streams.filter((stream) => gravityFor === 'encoder' || stream !== 'gravity');
  const [before, after] = [free, oriented].map((blocks) => blocks.flatMap(({ names }) => names));
  return {
    names: [...before, ...EMBEDDING_NAMES, ...after, ...CLASS_NAMES],
    measure(channels) {
      const values: number[] = [];
      for (const block of free) block.describe(channels, values);
      const { embedding, logProbabilities } = encode(channels, encoded, values);
      values.push(...embedding);
      for (const block of oriented) block.describe(channels, values);
      values.push(...logProbabilities);
      return new Float32Array(values);
    },
  };
}

/** The chance of each of `CLASSES`, from a frame of these features. */
export function probabilitiesOf(values: Float32Array): number[] {
  return CLASSES.map((_, place) => Math.exp(values[values.length - CLASSES.length + place]));
}
