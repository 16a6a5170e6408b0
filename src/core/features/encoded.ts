import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import { encodingBy, KIND_NAMES, KINDS, SIGNATURE_NAMES, type Encoder } from './encoder/encoder';
import type { FeatureSet } from './feature-set';
import { freeBlocks, orientedBlocks } from './motion';

/**
 * The default recipe's features with the encoder's: the free ones, the signature, any oriented ones, and the chance
 * of each kind. Gravity goes either to the encoder or to the oriented features, because a model that may come to use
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
    names: [...before, ...SIGNATURE_NAMES, ...after, ...KIND_NAMES],
    measure(channels) {
      const values: number[] = [];
      for (const block of free) block.describe(channels, values);
      const { signature, kinds } = encode(channels, encoded, values);
      values.push(...signature);
      for (const block of oriented) block.describe(channels, values);
      values.push(...kinds);
      return new Float32Array(values);
    },
  };
}

/** The chance of each of `KINDS`, from a frame of these features. */
export function kindsOf(values: Float32Array): number[] {
  return KINDS.map((_, kind) => Math.exp(values[values.length - KINDS.length + kind]));
}
