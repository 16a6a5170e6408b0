import type { Figure } from '../../charts/figure';
import { renderFigure } from '../../charts/render';
import { meaningOf } from '../../features/glossary';
import { writeTable } from '../../formats/csv';
import { safeFileName, uniqueNamer } from '../../formats/file-name';
import { sum } from '../../math/arrays';
import type { Model } from '../../model/model';
import type { Recording } from '../../recording/recording';
import { labelCounts } from '../../training/labels';
import { foldsOf, type EvaluateOptions } from '../evaluate';
import type { Evaluation } from '../evaluation';
import { withoutModelLabels } from '../own-labels';
import { dataTable, signalFigures } from './data';
import { dataTablesOf } from './data-tables';
import { notebookFiles, type ReportFile } from './notebook-files';
import { reportPage, type Contents } from './page';
import { tablesOf, type ReportTable } from './tables';

export interface ReportSource {
  /** The one that all the recordings train, or the one that was scored as it is. */
  model: Model;
  /** Without them, the report has only what the evaluation and the model hold. */
  recordings?: readonly Recording[];
  /** Those that the evaluation was made with. */
  options?: EvaluateOptions;
}

const OF_THE_DATA = /^(minutes-by-label|window-map|signal-)/;

function csvOf({ headings, rows }: Pick<ReportTable, 'headings' | 'rows'>): string {
  const plain = rows.map((row) =>
    row.map((cell) => (typeof cell === 'object' ? Number(cell.share.toFixed(6)) : cell)),
  );
  return writeTable([headings, ...plain]);
}

/** A chart may be shown apart from its page, so each says what it is of. */
function chartsOf({ figures, split, folds }: Evaluation, { training }: Model): Contents['charts'] {
  const saying = (whose: string) => (figure: Figure) => ({
    ...figure,
    caption: `${figure.caption} ${whose}`,
  });
  const own = figures.filter(({ id }) => !training.figures.some((other) => other.id === id));
  const [ofScores, ofModel] = {
    model: ['Of the model that was given.', 'Of the model that was given.'],
    test: ['Of the model trained on all but the test set.', 'Of the model trained on all but the test set.'],
  }[split as string] ?? [
    `Of ${folds === 1 ? 'a model' : `${folds} models, each`} trained without what it was scored on.`,
    'Of one more model, trained on all the recordings and not scored.',
  ];
  return {
    scores: own.filter(({ id }) => !OF_THE_DATA.test(id)).map(saying(ofScores)),
    model: training.figures.map(saying(ofModel)),
    data: own.filter(({ id }) => OF_THE_DATA.test(id)),
  };
}

/** There is nothing if they are no longer what was scored. */
async function fromRecordings(
  { split, windows }: Evaluation,
  model: Model,
  given: readonly Recording[],
  options: EvaluateOptions,
) {
  const [own, test] = [withoutModelLabels(given), options.test && withoutModelLabels(options.test)];
  const recordings = [...own, ...(test ?? [])];
  const { folds } = split === 'model' ? { folds: [] } : await foldsOf(own, { ...options, test });
  const held = sum(labelCounts(folds.flatMap((fold) => fold.test)).map(([, count]) => count));
  if (split !== 'model' && held !== windows.count) return undefined;
  const placed = folds.map((fold) => ({
    ...fold,
    test: fold.test.map((trial) => ({ ...trial, recording: trial.recording + (test ? own.length : 0) })),
  }));
  const { files, columns } = await notebookFiles({ model, recordings, folds: placed });
  const rows = columns.map((name) => [name, meaningOf(name)]);
  const glossary = { id: 'glossary', title: 'Glossary of features', headings: ['Feature', 'Meaning'], rows };
  return { files, glossary, data: dataTable(recordings), signals: signalFigures(recordings) };
}

/** `index.html`, which stands alone, then each chart as SVG, each table as CSV, and the notebook with its files. */
export async function buildReport(
  evaluation: Evaluation,
  { model, recordings, options = {} }: ReportSource,
): Promise<ReportFile[]> {
  const more = recordings && (await fromRecordings(evaluation, model, recordings, options));
  const charts = chartsOf(evaluation, model);
  const unique = uniqueNamer();
  const tables = [
    ...Object.values(tablesOf(evaluation)),
    ...dataTablesOf({ ...evaluation, figures: charts.model }),
    ...(more ? [more.data, more.glossary] : []),
  ];
  return [
    {
      name: 'index.html',
      pieces: [reportPage(evaluation, { charts, ...more, modelWarnings: model.training.warnings })],
    },
    ...[...Object.values(charts).flat(), ...(more?.signals ?? [])].map((figure) => ({
      name: `${unique(safeFileName(figure.id))}.svg`,
      pieces: [renderFigure(figure, { theme: 'light' })],
    })),
    ...tables.map((table) => ({ name: `${table.id}.csv`, pieces: [csvOf(table)] })),
    ...(more?.files ?? []),
  ];
}
