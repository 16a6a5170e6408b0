import * as v from 'valibot';
import { freeBlocks, motionFeatures } from '../../features/motion';
import type { MarkovChain } from '../../learning/hmm/chain';
import type { Mixture } from '../../learning/hmm/mixture';
import { dense } from '../../learning/network/convolution';
import { parameterCount, type Architecture } from '../../learning/network/network';
import type { Scaling } from '../../learning/scaling';
import type { Model } from '../../model/model';
import { chainEntries, finite, mixtures, numbers, positive, scaling } from '../../model/schemas';
import { shapeOf } from '../common/windows';

/** A typical window of one way of doing one activity. */
export interface Centre {
  label: number;
  /** In whitened features. */
  position: number[];
  /** How strong its motion is: see `levelOf`. */
  level: number;
  /** For a centre added to a trained model: what its squared distance is multiplied by, against the others'. */
  personal?: number;
}

/** What recognises motion from the first so many streams, and so from the first so many features. */
export interface Head {
  streams: number;
  features: number;
  /** Those of them that are free of orientation. Strangers sit and lie at all angles, so only these judge novelty. */
  freeFeatures: number;
  /** Discriminant directions, in whitened features. */
  axes: number[][];
  /** Over those directions, for each label. Labels added to a trained model have none, and come last. */
  mixtures: Mixture[];
  /** A second opinion, from a network with one hidden layer. It takes several trials of each label to train. */
  network?: { hidden: number; weights: number[] };
  /** For each label, the distance from its nearest centre at which motion becomes unknown. */
  radii: number[];
}

export interface Parameters {
  scaling: Scaling;
  /** A packed lower triangle, from z-scored features to whitened ones. */
  whitener: number[];
  centres: Centre[];
  /** Most streams first. */
  heads: Head[];
  chain: MarkovChain;
}

export function architectureOf(features: number, hidden: number, labels: number): Architecture {
  return { input: { steps: 1, channels: features }, layers: [dense(hidden), dense(labels, 'linear')] };
}

const count = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

export function checkParameters({ parameters, labels, streams, settings }: Model): void {
  const shape = shapeOf(settings);
  const outline = v.object({
    streams: count(1, streams.length),
    features: count(freeBlocks(shape, ['acc'])[0].names.length, Infinity),
    axes: v.pipe(v.array(v.unknown()), v.nonEmpty()),
    mixtures: v.pipe(v.array(v.unknown()), v.nonEmpty(), v.maxLength(labels.length)),
    network: v.optional(v.object({ hidden: count(1, 1024) })),
  });
  const { heads } = v.parse(v.object({ heads: v.pipe(v.array(outline), v.nonEmpty()) }), parameters);
  const size = heads[0].features;
  const headSchema = ({ features, axes, mixtures: { length }, network, ...head }: (typeof heads)[number]) =>
    v.object({
      features: count(1, Math.min(size, motionFeatures(shape, streams.slice(0, head.streams)).names.length)),
      freeFeatures: count(1, features),
      axes: v.array(numbers(features)),
      mixtures: mixtures(length, axes.length),
      radii: v.pipe(v.array(positive), v.length(labels.length)),
      network: v.optional(
        v.object({
          weights: numbers(network && parameterCount(architectureOf(features, network.hidden, length))),
        }),
      ),
    });
  const centre = v.object({
    label: count(0, labels.length - 1),
    position: numbers(size),
    level: finite,
    personal: v.optional(positive),
  });
  const schema = v.object({
    scaling: scaling(size),
    whitener: numbers((size * (size + 1)) / 2),
    centres: v.pipe(v.array(centre), v.nonEmpty()),
    heads: v.tuple(heads.map(headSchema)),
    chain: v.object(chainEntries(labels.length)),
  });
  v.parse(schema, parameters);
}
