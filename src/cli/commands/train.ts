import { Command } from 'commander';
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/wording';
import { writeModel } from '../../core/recognition/model-file';
import { titleOf, type Recording } from '../../core/recording/recording';
import { train } from '../../core/training/train';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { SampleStore } from '../memory';
import {
  addPair,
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
  repetitions?: Record<string, string>;
}

/** Gives each named trial its true count. A trial is named by the end of its path. */
function withCounts(recordings: Recording[], counts: Record<string, string> = {}): Recording[] {
  const slashed = (path: string) => `/${path.replaceAll('\\', '/')}`.replace(/^\/(\.?\/)?/, '/');
  const result = [...recordings];
  for (const [name, count] of Object.entries(counts)) {
    const named = recordings.filter(
      (recording) => slashed(titleOf(recording)).endsWith(slashed(name)) || recording.name === name,
    );
    if (named.length !== 1) {
      const help = named.length === 0 ? 'Name it as inspect does.' : 'Give more of its path.';
      throw new InputError(
        `--repetitions names "${name}", which fits ${counted(named.length, 'recording')}. ${help}`,
      );
    }
    const [trial] = named;
    if (trial.spans.length !== 1) {
      throw new InputError(
        `A count needs a trial of one set, and ${titleOf(trial)} has ${trial.spans.length} labelled stretches.`,
      );
    }
    if (!/^\s*\d+\s*$/.test(count))
      throw new InputError(`The count of "${name}" is "${count}". Use a whole number from 2 up.`);
    result[recordings.indexOf(trial)] = {
      ...trial,
      spans: [{ ...trial.spans[0], repetitions: Number(count) }],
    };
  }
  return result;
}

async function trainModel(inputs: string[], flags: Flags): Promise<void> {
  checkOutput(flags.out, inputs);
  const plan = await planOf(flags);
  const batch = new Batch(flags);
  const store = new SampleStore();
  const read: Recording[] = [];
  for await (const { recording } of batch.read(inputs)) read.push(store.add(recording));
  const model = await train(batch.forTraining(withCounts(read, flags.repetitions)), {
    ...plan,
    seed: flags.seed,
    pool: batch.pool,
    onProgress: showProgress,
    onSamplesUsed: () => store.free(),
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
  const cycles = model.cycles?.map(
    ({ label, seconds, worth }) => `${label} (${(seconds / worth).toFixed(1)} s each)`,
  );
  if (cycles?.length) print(`Counts repetitions of: ${cycles.join(', ')}.`);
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
      '--repetitions <file=count>',
      "a trial's true count, where the model's is off by a factor",
      addPair,
    )
    .option(
      '--unknown-above <x>',
      "the model's threshold for unknown; more accepts more (default: 1)",
      positiveNumber,
    ),
).action(trainModel);
