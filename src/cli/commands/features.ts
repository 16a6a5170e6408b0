import { Command } from 'commander';
import { counted } from '../../core/base/wording';
import { writeRow } from '../../core/formats/csv';
import type { Recording } from '../../core/recording/recording';
import { featureTable, type FeatureTable } from '../../core/training/feature-table';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { withInputs, withRecipe, type ReadingFlags, type RecipeFlags } from '../options';
import { planOf } from '../plan';
import { tell } from '../terminal';

const ROWS_A_PIECE = 256;

function* csvOf({ names, rows }: FeatureTable, recordings: Recording[]): Generator<string> {
  yield writeRow(['recording', 'trial', 'subject', 'start', 'end', 'label', ...names]);
  for (let first = 0; first < rows.length; first += ROWS_A_PIECE) {
    const lines = rows.slice(first, first + ROWS_A_PIECE).map(({ recording, start, end, label, values }) => {
      const { name, subject } = recordings[recording];
      return writeRow([name, recording + 1, subject, start, end, label, ...Array.from(values)]);
    });
    yield lines.join('');
  }
}

async function writeFeatures(
  inputs: string[],
  flags: ReadingFlags & RecipeFlags & { out: string },
): Promise<void> {
  checkOutput(flags.out, inputs);
  const plan = await planOf(flags);
  const recordings = await new Batch(flags).recordings(inputs);
  const table = await featureTable(recordings, plan);
  await writeOutput(flags.out, csvOf(table, recordings));
  if (flags.out !== '-')
    tell(
      `Wrote ${counted(table.rows.length, 'window')} of ${counted(table.names.length, 'feature')} to ${flags.out}.`,
    );
}

export const featuresCommand = withInputs(
  withRecipe(
    new Command('features')
      .description("write a recipe's feature matrix as CSV")
      .requiredOption('--out <file>', 'where to write it; - is standard output'),
  ),
).action(writeFeatures);
