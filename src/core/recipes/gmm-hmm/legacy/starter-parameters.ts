import * as v from 'valibot';
import { CLASSES, EMBEDDING } from './encoder';
import type { MarkovChain } from '../../../learning/hmm/chain';
import type { Model } from '../../../model/model';
import { chainEntries, finite, numbers, positive, probabilities, whole } from '../../../model/schemas';
import type { StreamName } from '../../../recording/recording';
import { StoredCalibrationsSchema, type StoredCalibrations } from './calibrations';

/** A typical window of an activity that the starter's owner recorded. */
export interface Exemplar {
  label: number;
  signature: number[];
  /** What the encoder took that activity for: a share for each of `CLASSES`. */
  kinds: number[];
  /** The distance from `signature` at which motion is as likely to be this as to be what it looks like. */
  reach: number;
}

export interface StarterParameters {
  /** Added to the log chance of each of `CLASSES`, in nats. */
  leanings: number[];
  /**
   * A window counts against a state by this times the square of the nats that it is behind. Doubtful windows then
   * count for little however long they go on, and a clear change shows at once.
   */
  weight: number;
  /** A state for each label, and a last one for all other motion. */
  chain: MarkovChain;
  calibrations: StoredCalibrations;
  exemplars: Exemplar[];
}

export function isStarter(model: Model): model is Model<StarterParameters> {
  return v.is(v.object({ exemplars: v.array(v.unknown()) }), model.parameters);
}

/** The starter makes use of gravity without needing it. Exemplars are met with the streams that they were made with. */
export function starterStreams(
  { streams, parameters }: Model<StarterParameters>,
  available: StreamName[],
): StreamName[] {
  const wanted = parameters.exemplars.length > 0 ? streams : [...streams, 'gravity'];
  return available.includes('acc') ? available.filter((name) => wanted.includes(name)) : [];
}

export function checkStarter({ parameters, labels, settings, streams, encoder }: Model): void {
  const exemplar = v.object({
    label: whole(0, labels.length - 1),
    signature: numbers(EMBEDDING),
    kinds: probabilities(CLASSES.length),
    reach: finite,
  });
  const around = v.object({
    encoder: v.object({}),
    labels: v.pipe(v.array(v.string()), v.minLength(CLASSES.length - 1)),
    settings: v.object({ orientation: v.literal('free') }),
    streams: v.array(v.picklist(['acc', 'gyro', 'gravity'])),
  });
  v.parse(around, { encoder, labels, settings, streams });
  const schema = v.object({
    leanings: numbers(CLASSES.length, (logPrior) => Math.abs(logPrior) < 100),
    weight: positive,
    chain: v.object(chainEntries(labels.length + 1)),
    calibrations: StoredCalibrationsSchema,
    exemplars: v.array(exemplar),
  });
  v.parse(schema, parameters);
}
