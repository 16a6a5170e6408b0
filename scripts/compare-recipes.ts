// Runs every window recipe on the same folds, for the table in docs/recipes.md.
// A pattern runs only the rows that match it: npm run compare-recipes -- "sessions forest"
import { percent } from '../src/core/base/wording';
import type { Split } from '../src/core/evaluation/evaluation';
import { testModel, type Outcome } from '../src/core/evaluation/fold';
import { scoreOutcomes } from '../src/core/evaluation/scores';
import { splitTrials } from '../src/core/evaluation/splits';
import type { Settings } from '../src/core/model/settings';
import { RECIPES } from '../src/core/recipes/catalog';
import { smoothingChain } from '../src/core/recipes/common/label-chain';
import { writeModel } from '../src/core/recognition/model-file';
import { DEFAULT_SEED, fitModel } from '../src/core/training/fit';
import { planFor } from '../src/core/training/plan';
import { trainingSetOf } from '../src/core/training/training-set';
import { trialsOf } from '../src/core/training/trials';
import { dataSet } from './evaluation/data';
import { markdownTable, type Row } from './evaluation/table';

// Networks gain little after their first few epochs on the large sets, and these caps keep the run under an hour.
const DATA_SETS: { name: string; split: Split; count: number; epochs: number }[] = [
  { name: 'six-activities', split: 'trial', count: 5, epochs: 20 },
  { name: 'sessions', split: 'subject', count: 3, epochs: 10 },
  { name: 'motionsense', split: 'subject', count: 3, epochs: 2 },
];

const BALANCES = ['weighted-loss', 'weighted-sampler', 'downsample'];

function variantsOf(data: string): { recipe: string; settings: Settings }[] {
  return RECIPES.filter(({ capture }) => capture === 'continuous').flatMap(({ name: recipe }) => {
    const variants: Settings[] = [{}];
    if (recipe === 'forest') variants.push({ features: 'default' });
    if (recipe === 'cnn' && data === 'motionsense')
      variants.push(...BALANCES.map((balance) => ({ balance })));
    return variants.map((settings) => ({ recipe, settings }));
  });
}

/** Smoothing changes only how a model is decoded, so one training serves both columns. */
async function measure(
  { name, split, count }: (typeof DATA_SETS)[number],
  recipe: string,
  settings: Settings,
): Promise<Row> {
  const recordings = await dataSet(name);
  const plan = await planFor(recordings, { recipe, settings });
  const trials = await trialsOf(recordings, plan);
  const { folds } = splitTrials(split, { recordings, trials, count, seed: DEFAULT_SEED, known: [] });
  const [plain, smoothed]: Outcome[][] = [[], []];
  let seconds = 0;
  let bytes = 0;
  for (const { train, test } of folds) {
    const began = process.cpuUsage();
    const model = await fitModel(trainingSetOf(train, plan), plan, {});
    seconds += process.cpuUsage(began).user / 1e6 / folds.length;
    bytes += writeModel(model).length / folds.length;
    plain.push(...(await testModel(model, test)));
    if (plan.settings.smoothing === undefined) continue;
    const smoothing = { ...plan.settings, smoothing: 'hmm' };
    const parameters = {
      ...(model.parameters as object),
      chain: smoothingChain(trainingSetOf(train, plan), smoothing),
    };
    smoothed.push(...(await testModel({ ...model, settings: smoothing, parameters }, test)));
  }
  const { accuracy, macroF1 } = scoreOutcomes(plain, recordings, 'recording').windows;
  const withHmm =
    smoothed.length > 0 ? percent(scoreOutcomes(smoothed, recordings, 'recording').windows.accuracy) : '';
  return [
    percent(accuracy),
    macroF1.toFixed(3),
    withHmm,
    `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`,
    `${Math.round(bytes / 1000)} KB`,
  ];
}

const pattern = new RegExp(process.argv[2] ?? '');
const rows: Row[] = [];
for (const data of DATA_SETS) {
  for (const { recipe, settings } of variantsOf(data.name)) {
    const title = [recipe, ...Object.entries(settings).map((pair) => pair.join('='))].join(' ');
    if (!pattern.test(`${data.name} ${title}`)) continue;
    const capped = recipe.startsWith('cnn') ? { ...settings, epochs: data.epochs } : settings;
    rows.push([data.name, `\`${title}\``, ...(await measure(data, recipe, capped))]);
    console.error(rows.at(-1)!.join(' | '));
  }
}
console.log(
  markdownTable(['Data', 'Recipe', 'Windows right', 'Macro F1', 'With smoothing', 'Training', 'Model'], rows),
);
