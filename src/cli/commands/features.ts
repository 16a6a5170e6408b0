import { Command, Option } from 'commander';
import { counted } from '../../core/base/wording';
import { toHmmlearn } from '../../core/recognition/hmmlearn';
import { embeddingTable } from '../../core/training/embedding-table';
import { featureTable } from '../../core/training/feature-table';
import { tableCsv } from '../../core/training/table-csv';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { openModel } from '../models';
import { withInputs, withRecipe, type ReadingFlags, type RecipeFlags } from '../options';
import { planOf } from '../plan';
import { tell } from '../terminal';

type Flags = ReadingFlags & RecipeFlags & { model?: string; out: string };

async function ofRecipe(inputs: string[], flags: Flags) {
  const plan = await planOf(flags);
  const recordings = await new Batch(flags).recordings(inputs);
  const table = await featureTable(recordings, plan);
  return { ...table, csv: tableCsv(table, recordings) };
}

async function ofModel(inputs: string[], flags: Flags) {
  const model = await openModel(flags.model);
  // A model that cannot be exported is refused before any input is read.
  await toHmmlearn(model);
  const recordings = await new Batch(flags).recordings(inputs);
  const table = await embeddingTable(recordings, model);
  return { ...table, csv: tableCsv(table, recordings, { sequence: (row) => row.sequence }) };
}

async function writeFeatures(inputs: string[], flags: Flags): Promise<void> {
  checkOutput(flags.out, flags.model === undefined ? inputs : [...inputs, flags.model]);
  const { names, rows, csv } = await (flags.model === undefined ? ofRecipe : ofModel)(inputs, flags);
  await writeOutput(flags.out, csv);
  if (flags.out !== '-')
    tell(`Wrote ${counted(rows.length, 'window')} of ${counted(names.length, 'feature')} to ${flags.out}.`);
}

export const featuresCommand = withInputs(
  withRecipe(
    new Command('features')
      .description("write a recipe's feature matrix as CSV, or what a model's mixtures see")
      .requiredOption('--out <file>', 'where to write it; - is standard output'),
  ).addOption(
    new Option(
      '--model <model.json>',
      'write the columns of this model\'s export, or of "starter"',
    ).conflicts(['recipe', 'set']),
  ),
).action(writeFeatures);
