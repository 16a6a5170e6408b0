import { Command, Option } from 'commander';
import { counted } from '../../core/base/wording';
import { toHmmlearn } from '../../core/recognition/hmmlearn';
import { checkOutput, writeOutput } from '../files';
import { openModel } from '../models';
import { tell, warn } from '../terminal';

async function exportModel({ model, out }: { model?: string; out: string }): Promise<void> {
  checkOutput(out, model === undefined ? [] : [model]);
  const { hmm, warnings } = await toHmmlearn(await openModel(model));
  warnings.forEach((warning) => warn(warning));
  await writeOutput(out, [`${JSON.stringify(hmm)}\n`]);
  if (out !== '-')
    tell(
      `Wrote ${counted(hmm.labels.length, 'state')} over ${counted(hmm.columns.length, 'column')} to ${out}. "kinemark features --model" writes those columns.`,
    );
}

export const exportCommand = new Command('export')
  .description("write a model's parameters for another tool")
  .option('--model <model.json>', 'the model (default: starter)')
  .addOption(
    new Option('--to <tool>', 'whose names and shapes to use').choices(['hmmlearn']).makeOptionMandatory(),
  )
  .requiredOption('--out <file.json>', 'where to write it; - is standard output')
  .action(exportModel);
