import { join } from 'node:path';
import { Command, Option } from 'commander';
import { counted, percent } from '../../core/base/wording';
import { evaluate } from '../../core/evaluation/evaluate';
import type { Evaluation } from '../../core/evaluation/evaluation';
import { withoutModelLabels } from '../../core/evaluation/own-labels';
import { buildReport, type ReportSource } from '../../core/evaluation/report/report';
import { methodOf, tablesOf } from '../../core/evaluation/report/tables';
import { scoreModel } from '../../core/evaluation/score-model';
import { train } from '../../core/training/train';
import { Batch } from '../batch';
import { checkOutput, writeOutput } from '../files';
import { openModel } from '../models';
import {
  baseOption,
  withInputs,
  withRecipe,
  withSplit,
  type ReadingFlags,
  type RecipeFlags,
  type SplitFlags,
} from '../options';
import { planOf } from '../plan';
import { formatTable, print, printJson, showProgress, tell, warn } from '../terminal';

const MAX_WRONG_SHOWN = 10;

interface Flags extends ReadingFlags, RecipeFlags, SplitFlags {
  base?: string;
  model?: string;
  report?: string;
}

function describe(evaluation: Evaluation): string {
  const { recipe, windows, verdicts, advice } = evaluation;
  const { accuracy, labels, confusion, subjects, minutes, recordings } = tablesOf(evaluation);
  const wrong = verdicts.filter(({ right }) => !right).length;
  const worst = { ...recordings, rows: recordings.rows.slice(0, Math.min(wrong, MAX_WRONG_SHOWN)) };
  const tables = [
    labels,
    confusion,
    ...(subjects.rows.length > 1 ? [subjects] : []),
    ...(minutes ? [minutes] : []),
    ...(wrong > 0 ? [worst] : []),
  ];
  return [
    `${recipe}, scored on ${methodOf(evaluation)}`,
    formatTable(accuracy.headings, accuracy.rows),
    `Macro F1 is ${percent(windows.macroF1)}. ${percent(windows.unknownShare)} of windows were called unknown, which counts as wrong.`,
    ...tables.map(({ headings, rows }) => formatTable(headings, rows)),
    ...(wrong > MAX_WRONG_SHOWN
      ? [`… and ${counted(wrong - MAX_WRONG_SHOWN, 'more wrong recording')}, which --report and --json list.`]
      : []),
    advice,
  ].join('\n\n');
}

interface Scored {
  evaluation: Evaluation;
  sourceOfReport(): Promise<ReportSource>;
}

async function score(inputs: string[], flags: Flags, batch: Batch): Promise<Scored> {
  const { seed, split, folds } = flags;
  const shown = { figures: flags.report !== undefined, onProgress: showProgress };
  if (flags.model !== undefined) {
    const [model, recordings] = [await openModel(flags.model), await batch.recordings(inputs)];
    return {
      evaluation: await scoreModel(model, recordings, shown),
      sourceOfReport: async () => ({ model, recordings }),
    };
  }
  const plan = await planOf(flags);
  const recordings = batch.forTraining(await batch.recordings(inputs));
  const test = flags.test && (await batch.recordings(flags.test));
  const options = { ...plan, ...shown, seed, split, folds, test, pool: batch.pool };
  return {
    evaluation: await evaluate(recordings, options),
    // A fold's model is thrown away, so its charts would not be those of any model that the user has.
    sourceOfReport: async () => ({
      model: await train(withoutModelLabels(recordings), options),
      recordings,
      options,
    }),
  };
}

async function evaluateInputs(inputs: string[], flags: Flags): Promise<void> {
  const { report } = flags;
  if (report !== undefined) checkOutput(report, [], 'folder');
  const batch = new Batch(flags);
  const { evaluation, sourceOfReport } = await score(inputs, flags, batch);
  evaluation.warnings.forEach((warning) => warn(warning));
  if (report !== undefined) {
    for (const { name, pieces } of await buildReport(evaluation, await sourceOfReport()))
      await writeOutput(join(report, name), pieces);
    tell(`Wrote the report to ${join(report, 'index.html')}, with notebook.ipynb beside it.`);
  }
  if (flags.json)
    await printJson({ ...evaluation, figures: undefined, sequence: undefined, errors: batch.errors });
  else print(describe(evaluation));
}

export const evaluateCommand = withInputs(
  withSplit(
    withRecipe(new Command('evaluate').description('score a recipe on data held out, or a model as it is')),
  )
    .addOption(baseOption())
    .addOption(
      new Option('--model <model.json>', 'score this model, or "starter", with no training').conflicts([
        'recipe',
        'set',
        'base',
        'split',
        'folds',
        'test',
      ]),
    )
    .option(
      '--report <folder>',
      'write a page of charts, with each chart as SVG, each table as CSV, and a notebook',
    ),
).action(evaluateInputs);
