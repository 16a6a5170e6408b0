import type { Pool } from '../base/pool';
import { within, type OnProgress } from '../base/progress';
import type { Model } from '../model/model';
import type { FitProgress } from '../model/recipe';
import type { Recording } from '../recording/recording';
import { warnOfData } from './checks/checks';
import { warnOfPoorFit } from './checks/own-accuracy';
import { fitModel } from './fit';
import { keepCommonest, requireEnough, warnOfSingleTrials } from './labels';
import { planFor, type PlanOptions } from './plan';
import { addCycles, type Repeating } from './repeated';
import { trainingSetOf } from './training-set';
import { trialsOf } from './trials';

export interface TrainOptions extends PlanOptions {
  seed?: number;
  pool?: Pool;
  onProgress?: OnProgress<FitProgress>;
}

interface Sparing {
  /** Called once no sample will be read again, so that whoever owns them can free them before fitting needs the room. */
  onSamplesUsed?(): void;
}

/** The share of the progress bar that goes to measuring. Fitting has the rest. */
const MEASURING = 0.3;

/** The whole way from recordings to a model. The same recordings, settings and seed give the same one, byte for byte. */
export async function train(
  recordings: readonly Recording[],
  options: TrainOptions & Sparing = {},
): Promise<Model> {
  const { onProgress } = options;

  // 1. Settle the recipe, its settings and the sensors that every recording has.
  const plan = await planFor(recordings, options);

  // 2. Cut each recording into frames, measure them and label them.
  const measured = await trialsOf(recordings, plan, within(onProgress, 0, MEASURING), options.pool);
  options.pool?.rest?.();

  // 3. Decide which labels to learn.
  const tooShort = requireEnough(recordings, measured, plan);
  const trials = keepCommonest(measured, plan);

  // 4. Line up the labelled frames as examples.
  const set = trainingSetOf(trials, plan);

  // 5. Learn what one repetition is, for the activities that repeat.
  const repeating: Repeating = { recipe: plan.recipe, labels: set.labels, training: { warnings: [] } };
  await addCycles(repeating, recordings, plan.base);
  const ofData = warnOfData(recordings);
  options.onSamplesUsed?.();

  // 6. Let the recipe learn the examples.
  const model = await fitModel(set, plan, { ...options, onProgress: within(onProgress, MEASURING, 1) });

  if (repeating.cycles) model.cycles = repeating.cycles;
  model.training.warnings.push(...repeating.training.warnings);
  model.training.warnings.unshift(
    ...plan.warnings,
    ...tooShort,
    ...warnOfSingleTrials(trials, plan),
    ...ofData,
  );
  model.training.warnings.push(...(await warnOfPoorFit(model, set)));
  onProgress?.({ stage: 'Done', share: 1 });
  return model;
}
