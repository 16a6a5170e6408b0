import { basename, join } from 'node:path';
import { Command } from 'commander';
import { version } from '../../../package.json';
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/wording';
import { recipeInfo } from '../../core/recipes/catalog';
import { offsetsOf } from '../../core/recording/by-clock';
import { summaryPage } from '../../core/summary/page';
import { summarise, type Labelled, type Summary } from '../../core/summary/summary';
import { daysTable, summaryTables } from '../../core/summary/tables';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { predictInputs } from '../labelling';
import { openModel } from '../models';
import { jsonOption, withInputs, type ReadingFlags } from '../options';
import { formatTable, ownZone, print, printJson, tell, warn } from '../terminal';

const FILES = ['days.csv', 'hours.csv', 'bouts.csv', 'index.html'];

interface Flags extends ReadingFlags {
  model?: string;
  tz?: string;
  out?: string;
  json?: boolean;
}

function describe(summary: Summary, written: boolean): string {
  const { headings, rows } = daysTable(summary);
  const more = `${counted(summary.hours.length, 'hour')} and ${counted(summary.bouts.length, 'bout')}`;
  return [
    `Minutes of each activity, and steps. Days are those of ${summary.timeZone}.`,
    formatTable(headings, rows),
    ...(written ? [] : [`--out DIR and --json give the ${more} too.`]),
  ].join('\n\n');
}

async function sumUp(inputs: string[], flags: Flags): Promise<void> {
  const { tz, out } = flags;
  if (tz !== undefined) offsetsOf(tz);
  if (out === '-') throw new InputError('--out is a folder. For standard output, use --json.');
  if (out !== undefined) {
    checkOutput(out, [], 'folder');
    for (const name of FILES) checkOutput(join(out, name), inputs);
  }
  const model = await openModel(flags.model);
  if (recipeInfo(model.recipe).capture === 'burst')
    throw new InputError(`${flags.model}: it is a model of gestures, and a summary needs one of activities.`);

  const batch = new Batch(flags);
  const trials: Labelled[] = [];
  for await (const predicted of predictInputs(batch, inputs, model, {})) {
    const {
      recording: { name, subject, origin },
      offsetSeconds,
      seconds,
      offsetChanges,
      prediction,
    } = predicted;
    trials.push({
      recording: { name, subject, origin },
      offsetSeconds,
      seconds,
      offsetChanges,
      segments: prediction.segments,
    });
  }
  if (trials.length === 0) return;
  const summary = summarise(trials, { timeZone: tz, ownZone: ownZone() });
  summary.warnings.forEach((warning) => warn(warning));

  if (out !== undefined) {
    const own = flags.model !== undefined && flags.model !== 'starter';
    const modelName = own
      ? `the model ${model.name ? `"${model.name}" ` : ''}in ${basename(flags.model!)}`
      : 'the starter model';
    const warnings = [...batch.errors.map(({ message }) => `Not summed: ${message}`), ...summary.warnings];
    const page = summaryPage({ ...summary, warnings }, { model, modelName, isStarter: !own, version });
    for (const { name, text } of [...summaryTables(summary), { name: 'index.html', text: page }])
      await writeOutput(join(out, name), [text]);
    tell(`Wrote the report to ${join(out, 'index.html')}, and its tables beside it.`);
  }
  if (flags.json) await printJson({ ...summary, errors: batch.errors });
  else print(describe(summary, out !== undefined));
}

export const summaryCommand = withInputs(
  new Command('summary')
    .description('sum up long recordings by the hour, the day and the bout')
    .option('--model <model.json>', 'the model to use (default: the starter model)')
    .option(
      '--tz <zone>',
      "such as Europe/Amsterdam (default: the file's own offset, or else this computer's zone)",
    )
    .option('--out <dir>', 'write days.csv, hours.csv, bouts.csv and a report, index.html')
    .addOption(jsonOption()),
).action(sumUp);
