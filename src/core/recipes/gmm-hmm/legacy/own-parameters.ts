import * as v from 'valibot';
import { CLASSES } from './encoder';
import { freeBlocks } from '../../../features/motion';
import type { MarkovChain } from '../../../learning/hmm/chain';
import type { Mixture } from '../../../learning/hmm/mixture';
import { dense } from '../../../learning/network/convolution';
import { parameterCount, type Architecture } from '../../../learning/network/network';
import type { Scaling } from '../../../learning/scaling';
import type { Model } from '../../../model/model';
import {
  chainEntries,
  finite,
  mixtures,
  numbers,
  positive,
  probabilities,
  scaling,
  whole,
} from '../../../model/schemas';
import { shapeOf } from '../../common/windows';
import { StoredCalibrationsSchema, type StoredCalibrations } from './calibrations';
import { framing } from './framing';

/** A typical window of one way of doing one activity. */
export interface Centre {
  label: number;
  /** In whitened features. */
  position: number[];
  /** How strong its motion is: see `levelOf`. */
  level: number;
  /** What the encoder, if the model has one, took it for: a share for each of its classes. */
  kinds?: number[];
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
  /** A network with one hidden layer. It takes several trials of each label to train. */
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
  calibrations?: StoredCalibrations;
}

export function architectureOf(features: number, hidden: number, labels: number): Architecture {
  return { input: { steps: 1, channels: features }, layers: [dense(hidden), dense(labels, 'linear')] };
}

export function checkParameters({ parameters, labels, streams, settings, encoder }: Model): void {
  const shape = shapeOf(settings);
  const outline = v.object({
    streams: whole(1, streams.length),
    features: whole(freeBlocks(shape, ['acc'])[0].names.length, Infinity),
    axes: v.pipe(v.array(v.unknown()), v.nonEmpty()),
    mixtures: v.pipe(v.array(v.unknown()), v.nonEmpty(), v.maxLength(labels.length)),
    network: v.optional(v.object({ hidden: whole(1, 1024) })),
  });
  const { heads } = v.parse(v.object({ heads: v.pipe(v.array(outline), v.nonEmpty()) }), parameters);
  const size = heads[0].features;
  const headSchema = ({ features, axes, mixtures: { length }, network, ...head }: (typeof heads)[number]) =>
    v.object({
      features: whole(
        1,
        Math.min(size, framing(settings, streams.slice(0, head.streams), { encoder }).names.length),
      ),
      freeFeatures: whole(1, features),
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
    label: whole(0, labels.length - 1),
    position: numbers(size),
    level: finite,
    kinds: v.optional(probabilities(CLASSES.length)),
    personal: v.optional(positive),
  });
  const schema = v.object({
    scaling: scaling(size),
    whitener: numbers((size * (size + 1)) / 2),
    centres: v.pipe(v.array(centre), v.nonEmpty()),
    heads: v.tuple(heads.map(headSchema)),
    chain: v.object(chainEntries(labels.length)),
    calibrations: v.optional(StoredCalibrationsSchema),
  });
  v.parse(schema, parameters);
}
