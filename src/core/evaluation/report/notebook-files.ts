import { isInputError } from '../../base/errors';
import { AXES } from '../../features/feature-set';
import { rounded } from '../../math/arrays';
import { momentsOf, rangeOf } from '../../math/statistics';
import type { Model } from '../../model/model';
import { DEFAULT_RECIPE, recipeInfo } from '../../recipes/catalog';
import { toHmmlearn } from '../../recognition/hmmlearn';
import { streamsOf, type Recording } from '../../recording/recording';
import { embeddingTable } from '../../training/embedding-table';
import { featureTable, type FeatureRow, type FeatureTable } from '../../training/feature-table';
import { tableCsv } from '../../training/table-csv';
import type { Trial } from '../../training/trials';
import type { Fold } from '../splits';
import { notebookOf } from './notebook';

export interface ReportFile {
  name: string;
  /** A long table is made a piece at a time. */
  pieces: Iterable<string>;
}

export interface NotebookSource {
  model: Model;
  /** The training recordings, and then any test ones. */
  recordings: readonly Recording[];
  /** Their trials name places among `recordings`. A model that was scored as it is has none. */
  folds: readonly Fold[];
}

const STATISTICS = ['mean', 'std', 'min', 'max'];

/** A recipe for gestures has no features, so each gesture gets a few plain ones. */
function gestureTable({ model, recordings, folds }: NotebookSource): FeatureTable {
  const streams = model.streams.filter((name) =>
    recordings.every((one) => streamsOf(one.streams).includes(name)),
  );
  const framed = folds
    .flatMap(({ train, test }) => [...train, ...test])
    .flatMap(({ recording, frames, labels }) =>
      frames.map(({ start, end }, i) => ({ recording, start, end, label: labels[i] ?? '' })),
    );
  const spans = recordings.flatMap((one, recording) =>
    one.spans.map(({ start, end, label }) => ({ recording, start, end, label })),
  );
  const bursts =
    folds.length > 0 ? [...new Map(framed.map((burst) => [keyOf(burst), burst])).values()] : spans;
  return {
    names: [
      'seconds',
      ...streams.flatMap((name) => AXES.flatMap((axis) => STATISTICS.map((own) => `${name}_${axis}_${own}`))),
    ],
    rows: bursts
      .sort((a, b) => a.recording - b.recording || a.start - b.start)
      .map((burst) => {
        const { time, streams: all } = recordings[burst.recording];
        const first = Math.max(
          0,
          time.findLastIndex((moment) => moment <= burst.start),
        );
        const last = time.findLastIndex((moment) => moment <= burst.end);
        const values = streams
          .flatMap((name) => [...all[name]!])
          .flatMap((axis) => {
            const part = axis.subarray(first, Math.max(first, last) + 1);
            const { mean, variance } = momentsOf(part);
            return [mean, Math.sqrt(variance), ...rangeOf(part)];
          });
        return { ...burst, values: [burst.end - burst.start, ...values] };
      }),
  };
}

function featuresOf(source: NotebookSource): FeatureTable | Promise<FeatureTable> {
  const { recipe, settings } = source.model;
  if (recipeInfo(recipe).capture === 'burst') return gestureTable(source);
  // A network is given the samples themselves, which suit no other classifier. Its windows get the default features.
  const { window, overlap, rate, epochs } = settings;
  const way =
    epochs === undefined
      ? { recipe, settings }
      : { recipe: DEFAULT_RECIPE, settings: { window, overlap, rate } };
  return featureTable(source.recordings, way);
}

function keyOf({ recording, start }: { recording: number; start: number }): string {
  return `${recording}/${start}`;
}

/** For each fold, `t` if the window was trained on, `h` if it was held out, and otherwise `n`. */
function foldLetters(folds: readonly Fold[]): (row: FeatureRow) => string {
  const letters = new Map<string, string[]>();
  const mark = (trials: readonly Trial[], fold: number, letter: string) => {
    for (const { recording, frames, labels } of trials) {
      frames.forEach(({ start }, i) => {
        const key = keyOf({ recording, start });
        if (!letters.has(key))
          letters.set(
            key,
            folds.map(() => 'n'),
          );
        if (labels[i] !== null) letters.get(key)![fold] = letter;
      });
    }
  };
  folds.forEach(({ train, test }, fold) => (mark(train, fold, 't'), mark(test, fold, 'h')));
  return (row) => letters.get(keyOf(row))?.join('') ?? 'n'.repeat(folds.length);
}

async function hmmFiles({ model, recordings }: NotebookSource) {
  const { hmm, warnings } = await toHmmlearn(model);
  const table = await embeddingTable(recordings, { ...model, unknownAbove: 1 });
  const pieces = tableCsv(table, recordings, {
    sequence: (row) => row.sequence,
    decoded: (row) => row.decoded,
  });
  const files = [
    { name: 'hmm.json', pieces: [`${JSON.stringify(hmm)}\n`] },
    { name: 'embedding.csv', pieces },
  ];
  return { files, columns: hmm.columns, warnings };
}

/** The notebook and the files that it reads, with the names of their columns of numbers. */
export async function notebookFiles(
  source: NotebookSource,
): Promise<{ files: ReportFile[]; columns: string[] }> {
  const { names, rows } = await featuresOf(source);
  const short = { names, rows: rows.map((row) => ({ ...row, values: rounded(row.values) })) };
  const hmm = await hmmFiles(source).catch((error: unknown) =>
    isInputError(error) ? undefined : Promise.reject(error),
  );
  const noHmm = hmm
    ? undefined
    : "hmmlearn's `GMMHMM` cannot hold this model, or cannot run it on these recordings, so there is no HMM to rebuild. `kinemark export` gives the reason.";
  return {
    files: [
      { name: 'notebook.ipynb', pieces: [notebookOf({ noHmm, hasFolds: source.folds.length > 0 })] },
      {
        name: 'features.csv',
        pieces: tableCsv(short, source.recordings, { folds: foldLetters(source.folds) }),
      },
      ...(hmm?.files ?? []),
    ],
    columns: [...new Set([...names, ...(hmm?.columns ?? [])])],
  };
}
