import { Command } from 'commander';
import { counted } from '../../core/base/wording';
import { writeModel } from '../../core/recognition/model-file';
import { train } from '../../core/training/train';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import {
  baseOption,
  positiveNumber,
  seedOption,
  withInputs,
  withRecipe,
  type ReadingFlags,
  type RecipeFlags,
} from '../options';
import { planOf } from '../plan';
import { print, showProgress, warn } from '../terminal';

interface Flags extends ReadingFlags, RecipeFlags {
  out: string;
  seed?: number;
  base?: string;
  unknownAbove?: number;
}

async function trainModel(inputs: string[], flags: Flags): Promise<void> {
  checkOutput(flags.out, inputs);
  const plan = await planOf(flags);
  const batch = new Batch(flags);
  const model = await train(await batch.recordings(inputs), {
    ...plan,
    seed: flags.seed,
    pool: batch.pool,
    onProgress: showProgress,
  });
  model.training.warnings.forEach((warning) => warn(warning));
  await writeOutput(flags.out, [
    writeModel({ ...model, unknownAbove: flags.unknownAbove ?? model.unknownAbove }),
  ]);
  if (flags.out === '-') return;
  const { recordings, windows } = model.training;
  print(
    `Trained ${model.recipe} on ${counted(recordings, 'recording')} (${counted(windows, 'window')}), and wrote ${flags.out}.`,
  );
  print(`Labels: ${model.labels.join(', ')}.`);
}

export const trainCommand = withInputs(
  withRecipe(
    new Command('train')
      .description('train a model, which the app opens too')
      .requiredOption('--out <model.json>', 'where to write it'),
  )
    .addOption(seedOption())
    .addOption(baseOption())
    .option(
      '--unknown-above <x>',
      "the model's threshold for unknown; more accepts more (default: 1)",
      positiveNumber,
    ),
).action(trainModel);
