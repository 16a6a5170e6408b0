import type { JobKind } from '../base/pool';
import { groupBy } from '../math/arrays';
import type { Model } from '../model/model';
import type { Classifier } from '../model/recipe';
import { loadRecipe } from '../recipes/catalog';
import { decodeLive, decodeStored, judgeTrial, weighAll } from '../recognition/decoding';
import type { Interval } from '../recording/recording';
import { fitModel } from '../training/fit';
import { packFrames, unpackFrames, type PackedFrames } from '../training/packed-frames';
import type { Plan } from '../training/plan';
import type { TrainOptions } from '../training/train';
import { trainingSetOf } from '../training/training-set';
import type { Trial } from '../training/trials';
import type { Fold } from './splits';

export interface FoldJob extends Fold {
  plan: Plan;
  seed: number;
}

export interface ScoredWindow extends Interval {
  truth: string;
  stored: string;
  live: string;
  /** How sure the live label was. */
  confidence: number;
}

/** What a model made of the labelled windows of one trial that it had not seen. */
export interface Outcome {
  recording: number;
  subject: string | null;
  windows: ScoredWindow[];
  /** The recipe's verdict on those windows as a whole. */
  label: string;
}

function outcomeOf(trial: Trial, general: Classifier, personal: Classifier, labels: string[]): Outcome {
  const decoding = { classifier: personal, labels, unknownAbove: 1 };
  const weighed = weighAll(personal, trial.frames);
  const stored = decodeStored(decoding, weighed);
  const live = decodeLive(decoding, personal === general ? weighed : weighAll(general, trial.frames));
  const labelled = (_: unknown, i: number) => trial.labels[i] !== null;
  return {
    recording: trial.recording,
    subject: trial.subject,
    windows: trial.labels.flatMap((truth, i) => {
      const { start, end, label } = stored[i];
      return truth === null
        ? []
        : [{ start, end, truth, stored: label, live: live[i].label, confidence: live[i].confidence }];
    }),
    label: judgeTrial(decoding, weighed.filter(labelled), stored.filter(labelled)).label,
  };
}

export async function testModel(model: Model, test: readonly Trial[]): Promise<Outcome[]> {
  const general = (await loadRecipe(model)).classifier(model, model.streams);
  const outcomes = [...groupBy(test, (trial) => trial.subject)].flatMap(([subject, trials]) => {
    const frames = trials.flatMap((trial) => trial.frames);
    const personal = general.forSubject?.(subject, frames) ?? general;
    return trials.map((trial) => outcomeOf(trial, general, personal, model.labels));
  });
  return outcomes.filter(({ windows }) => windows.length > 0);
}

/** Trains on one side of a fold, from nothing, and decodes the other. */
export async function runFold(
  { train, test, plan, seed }: FoldJob,
  options: TrainOptions = {},
): Promise<Outcome[]> {
  const model = await fitModel(trainingSetOf(train, plan), plan, { ...options, seed, disposable: true });
  return testModel(model, test);
}

type PackedTrial = Omit<Trial, 'frames'> & { frames: PackedFrames };
type PackedJob = Omit<FoldJob, keyof Fold> & Record<'train' | 'test', PackedTrial[]>;

const pack = (trial: Trial): PackedTrial => ({ ...trial, frames: packFrames(trial.frames) });
const unpack = (trial: PackedTrial): Trial => ({ ...trial, frames: unpackFrames(trial.frames) });

/** Its trials are packed only as it is sent, so that the copies are never all in memory. */
export function forSending({ train, test, ...rest }: FoldJob): PackedJob {
  return {
    ...rest,
    get train() {
      return train.map(pack);
    },
    get test() {
      return test.map(pack);
    },
  };
}

export const FOLD_JOB: JobKind<PackedJob, Outcome[]> = {
  name: 'fold',
  run: ({ train, test, ...rest }) => runFold({ ...rest, train: train.map(unpack), test: test.map(unpack) }),
};
