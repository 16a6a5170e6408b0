import { Command } from 'commander';
import { InputError, isInputError } from '../../core/base/errors';
import { within } from '../../core/base/progress';
import { evaluate } from '../../core/evaluation/evaluate';
import type { Evaluation } from '../../core/evaluation/evaluation';
import { methodOf } from '../../core/evaluation/report/tables';
import { resolveSettings, type Settings } from '../../core/model/settings';
import { DEFAULT_RECIPE, recipeInfo, RECIPES } from '../../core/recipes/catalog';
import { Batch } from '../batch';
import { setOption, withInputs, withSplit, type ReadingFlags, type SplitFlags } from '../options';
import { fail, formatTable, print, printJson, showProgress, warn } from '../terminal';

interface Flags extends ReadingFlags, SplitFlags {
  recipe?: string[];
  window?: string[];
  set?: Record<string, string>;
}

const addList = (text: string, list: string[] = []) => [
  ...list,
  ...text.split(',').map((item) => item.trim()),
];

/** Every recipe at every window length, each with those of the settings that it has. */
function candidatesOf({ recipe, window, set = {} }: Flags): { recipe: string; settings: Settings }[] {
  const continuous = RECIPES.filter(({ capture }) => capture === 'continuous');
  const infos = recipe?.map(recipeInfo) ?? (window ? [recipeInfo(DEFAULT_RECIPE)] : continuous);
  const stray = Object.keys(set).find(
    (key) => !infos.some(({ settings }) => settings.some((spec) => spec.key === key)),
  );
  if (stray !== undefined)
    throw new InputError(`None of these recipes has a setting "${stray}". "kinemark recipes" lists them.`);
  return infos.flatMap((info) => {
    const own = Object.fromEntries(
      Object.entries(set).filter(([key]) => info.settings.some((spec) => spec.key === key)),
    );
    const variants = window?.map((seconds) => ({ ...own, window: seconds })) ?? [own];
    return variants.map((settings) => ({ recipe: info.name, settings: resolveSettings(info, settings) }));
  });
}

function describe(results: (Evaluation & { seconds: number })[]): string {
  const headings = [
    'Recipe',
    'Window (s)',
    'Windows right',
    '95% from',
    '95% to',
    'Macro F1',
    'Live',
    'Trials',
    'Took (s)',
  ];
  const rows = results.map(({ recipe, settings, windows, live, trials, seconds }) => [
    recipe,
    settings.window ?? '',
    ...[windows.accuracy, ...windows.interval, windows.macroF1, live.accuracy, trials.accuracy].map(
      (share) => ({ share }),
    ),
    seconds,
  ]);
  return `Scored on ${methodOf(results[0])}, the same for each\n\n${formatTable(headings, rows)}`;
}

async function compare(inputs: string[], flags: Flags): Promise<void> {
  const candidates = candidatesOf(flags);
  const batch = new Batch(flags);
  const recordings = batch.forTraining(await batch.recordings(inputs));
  const { seed, split, folds } = flags;
  const shared = {
    seed,
    split,
    folds,
    test: flags.test && (await batch.recordings(flags.test)),
    pool: batch.pool,
  };
  const results: (Evaluation & { seconds: number })[] = [];
  const faults = new Set<string>();
  for (const [i, candidate] of candidates.entries()) {
    const report = within(showProgress, i / candidates.length, (i + 1) / candidates.length);
    const started = performance.now();
    try {
      const evaluation = await evaluate(recordings, {
        ...shared,
        ...candidate,
        onProgress: ({ stage, share }) => report({ stage: `${candidate.recipe}: ${stage}`, share }),
      });
      results.push({ ...evaluation, seconds: Math.round((performance.now() - started) / 100) / 10 });
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (!faults.has(error.message)) fail(`${candidate.recipe}: ${error.message}`);
      faults.add(error.message);
    }
  }
  new Set(results.flatMap(({ warnings }) => warnings)).forEach((warning) => warn(warning));
  if (results.length === 0) return;
  if (flags.json)
    await printJson({
      results: results.map((result) => ({ ...result, figures: undefined })),
      errors: batch.errors,
    });
  else print(describe(results));
}

export const compareCommand = withInputs(
  withSplit(
    new Command('compare')
      .description('score recipes and window lengths on the same folds')
      .option('--recipe <names>', 'with commas between (default: all that use windows)', addList)
      .option(
        '--window <seconds>',
        `lengths, with commas between; without --recipe, for ${DEFAULT_RECIPE}`,
        addList,
      )
      .addOption(setOption()),
  ),
).action(compare);
