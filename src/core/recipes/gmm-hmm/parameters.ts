import * as v from 'valibot';
import { architectureOf, CLASSES } from '../../features/encoder/encoder';
import type { MarkovChain } from '../../learning/hmm/chain';
import type { Mixture } from '../../learning/hmm/mixture';
import { dense } from '../../learning/network/convolution';
import { parameterCount, type Architecture } from '../../learning/network/network';
import type { Scaling } from '../../learning/scaling';
import type { Model } from '../../model/model';
import type { Calibrations } from '../../model/recipe';
import { chainEntries, mixtures, numbers, positive, quantised, scaling, whole } from '../../model/schemas';
import { STREAM_NAMES, type StreamName } from '../../recording/recording';
import { columnsOf, namesOf, type Columns } from './framing';

/** A small network, from all of a frame's values to a probability for each label that it was trained on. */
export interface Projection {
  scaling: Scaling;
  hidden: number;
  outputs: number;
  weights: number[];
}

/** What turns a frame into the point that the mixtures see. */
export interface Embedding {
  /** Those that its columns are of. Motion that lacks one has zeros there. */
  streams: StreamName[];
  /** Without an encoder, the free features are the coordinates, scaled by this. */
  scaling?: Scaling;
  projection?: Projection;
}

export interface Parameters extends Embedding {
  /** Streams that the starter makes use of without needing them. What is taught is met with the streams that taught it. */
  optional?: StreamName[];

  /** One for each label, and a last one for the background. Each begins with its broad component. */
  mixtures: Mixture[];
  chain: MarkovChain;
  calibrations: Calibrations;
}

export function projectionArchitecture(inputs: number, hidden: number, outputs: number): Architecture {
  return { input: { steps: 1, channels: inputs }, layers: [dense(hidden), dense(outputs, 'linear')] };
}

/** The frame's values that go into the embedding as they are, or only scaled. */
export const keptOf = ({ encoded, up, free }: Columns): string[] => [
  ...(encoded.length > 0 ? encoded : free),
  ...up,
];

const calibration = v.object({
  temperature: v.pipe(positive, v.minValue(0.1)),
  smoothing: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
});

export function checkParameters(model: Model): void {
  const { parameters, labels, settings, encoder, encoderOnly } = model;
  const encoderSchema = v.object({
    network: quantised(parameterCount(architectureOf())),
    temperature: v.pipe(positive, v.minValue(0.1)),
    logPriors: numbers(CLASSES.length),
  });
  v.parse(v.object({ encoder: encoderOnly ? encoderSchema : v.optional(encoderSchema) }), model);
  const outline = v.object({
    streams: v.pipe(v.array(v.picklist(STREAM_NAMES)), v.nonEmpty()),
    optional: v.optional(v.array(v.literal('gravity'))),
    projection: v.optional(v.object({ hidden: whole(1, 1024), outputs: whole(2, labels.length) })),
  });
  const { streams, projection } = v.parse(outline, parameters);
  const columns = columnsOf(settings, streams, model);
  const inputs = namesOf(columns).length;
  const weights =
    projection && parameterCount(projectionArchitecture(inputs, projection.hidden, projection.outputs));
  const schema = v.object({
    scaling: encoder ? v.optional(v.never()) : scaling(columns.free.length),
    projection: v.optional(v.object({ scaling: scaling(inputs), weights: numbers(weights) })),
    mixtures: mixtures(labels.length + 1, keptOf(columns).length + (projection?.outputs ?? 0)),
    chain: v.object(chainEntries(labels.length + 1)),
    calibrations: v.object({ live: calibration, stored: calibration }),
  });
  v.parse(schema, parameters);
}
