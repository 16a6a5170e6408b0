import type { Figure, Series } from '../charts/figure';
import { leadingComponents } from '../learning/pca';
import { fitScaling, scaled } from '../learning/scaling';
import { filled, groupBy, range, rounded, toShares } from '../math/arrays';
import { project, rowOf } from '../math/matrix';
import { secondsByLabel } from '../recording/label-seconds';
import { streamsOf, type Recording, type Span, type StreamName } from '../recording/recording';
import { planFor } from '../training/plan';
import { trainingSetOf } from '../training/training-set';
import { trialsOf } from '../training/trials';
import type { Outcome } from './fold';
import { confidenceFigures } from './reliability';
import type { Scores } from './scores';

export interface Drawing {
  recordings: readonly Recording[];
  scores: Scores;
  outcomes: readonly Outcome[];
}

const MOST_SEQUENCE_WINDOWS = 4000;
const MOST_MAP_POINTS = 1500;
const MOST_SAMPLES_A_SPAN = 2000;
const MAGNITUDE_BINS = 36;
const LEAST_MAGNITUDE_POWER = -4;
const BINS_A_DECADE = 6;

/** At most `count` items, evenly spread. */
function thinned<Item>(items: readonly Item[], count: number): Item[] {
  const step = Math.ceil(items.length / count);
  return items.filter((_, i) => i % step === 0);
}

function sequenceFigure({ outcomes }: Drawing): Figure {
  const windows = outcomes.reduce((count, outcome) => count + outcome.windows.length, 0);
  const ordered = [...outcomes].sort((a, b) => a.recording - b.recording);
  const shown = thinned(ordered, Math.max(1, (outcomes.length * MOST_SEQUENCE_WINDOWS) / windows));
  const strip = (key: 'truth' | 'stored' | 'live'): Span[] => {
    const spans: Span[] = [];
    for (const outcome of shown) {
      outcome.windows.forEach((window, i) => {
        const last = spans.at(-1);
        const start = last?.end ?? 0;
        const end = start + window.end - Math.max(window.start, outcome.windows[i - 1]?.end ?? 0);
        if (last?.label === window[key]) last.end = end;
        else spans.push({ start, end, label: window[key] });
      });
    }
    return spans;
  };
  return {
    kind: 'strips',
    id: 'decoded-sequence',
    title: 'Decoded against true sequence',
    caption: `${shown.length} held-out trials, end to end. Where the strips differ, the model was wrong.`,
    rows: [
      { name: 'True', spans: strip('truth') },
      { name: 'Decoded', spans: strip('stored') },
      { name: 'Live', spans: strip('live') },
    ],
  };
}

function distributionFigure(recordings: readonly Recording[], name: StreamName): Figure {
  const counts = new Map<string, number[]>();
  for (const { time, streams, spans } of recordings) {
    const [x, y, z] = streams[name]!;
    let i = 0;
    for (const { start, end, label } of spans) {
      const bins = counts.get(label) ?? filled(MAGNITUDE_BINS, 0);
      counts.set(label, bins);
      const step = Math.ceil(time.length / spans.length / MOST_SAMPLES_A_SPAN);
      for (; i < time.length && time[i] < end; i += step) {
        const bin = Math.floor(
          (Math.log10(Math.hypot(x[i], y[i], z[i])) - LEAST_MAGNITUDE_POWER) * BINS_A_DECADE,
        );
        if (time[i] >= start) bins[Math.max(0, Math.min(MAGNITUDE_BINS - 1, bin))]++;
      }
    }
  }
  const x = rounded(range(MAGNITUDE_BINS).map((bin) => LEAST_MAGNITUDE_POWER + (bin + 0.5) / BINS_A_DECADE));
  return {
    kind: 'lines',
    id: `signal-distribution-${name}`,
    title: `Raw signal distribution: ${name}`,
    caption:
      'How strong the raw signal is in each activity. Curves that overlap cannot be told apart by strength alone.',
    xLabel: `log₁₀ of magnitude (${name === 'gyro' ? 'rad/s' : 'm/s²'})`,
    yLabel: 'Share of samples',
    series: [...counts.keys()]
      .sort()
      .map((label) => ({ name: label, label, x, y: rounded(toShares(counts.get(label)!)) })),
  };
}

/** Drawn from the default recipe's features whatever the recipe, and without labels, so it cannot flatter. */
async function mapFigures(recordings: readonly Recording[]): Promise<Figure[]> {
  const plan = await planFor(recordings, {});
  const { labels, examples } = trainingSetOf(await trialsOf(recordings, plan), plan);
  const shown = thinned(examples, MOST_MAP_POINTS);
  if (shown.length < 3) return [];
  const rows = shown.map((example) => example.values);
  const points = scaled(rows, fitScaling(rows));
  const map = project(points, leadingComponents(points, 2));
  const series = [...groupBy(range(shown.length), (i) => labels[shown[i].target])].map(
    ([label, places]): Series => {
      const [x, y] = [0, 1].map((axis) =>
        rounded(
          places.map((place) => rowOf(map, place)[axis]),
          4,
        ),
      );
      return { name: label, label, x, y };
    },
  );
  const caption =
    'Each point is a window, placed without its label. Activities that mingle here are harder to tell apart.';
  const axes = { xLabel: 'First principal component', yLabel: 'Second' };
  return [{ kind: 'scatter', id: 'window-map', title: 'Map of the windows', caption, ...axes, series }];
}

function sharesFigures({ recordings, scores }: Drawing): Figure[] {
  const seconds = secondsByLabel(recordings.flatMap(({ spans }) => spans));
  const subjects = Object.entries(scores.perSubject);
  const minutes: Figure = {
    kind: 'bars',
    id: 'minutes-by-label',
    title: 'Minutes for each label',
    caption: 'How much labelled motion there is to learn from.',
    unit: 'min',
    categories: seconds.map(([label]) => label),
    ofLabels: true,
    series: [
      {
        name: 'Minutes',
        values: rounded(
          seconds.map(([, total]) => total / 60),
          3,
        ),
      },
    ],
  };
  const bySubject: Figure = {
    kind: 'bars',
    id: 'accuracy-by-subject',
    title: 'Accuracy for each subject',
    caption: "The share of each person's held-out windows that were right.",
    unit: '%',
    categories: subjects.map(([subject]) => subject),
    ofLabels: false,
    series: [
      {
        name: 'Accuracy',
        values: rounded(
          subjects.map(([, { accuracy }]) => 100 * accuracy),
          3,
        ),
      },
    ],
  };
  return subjects.length > 1 ? [bySubject, minutes] : [minutes];
}

export async function evaluationFigures(drawing: Drawing): Promise<Figure[]> {
  const { recordings, scores } = drawing;
  const rows = scores.labels.filter((label) => Object.hasOwn(scores.perLabel, label));
  const moving = streamsOf(recordings[0].streams).filter(
    (name) => name !== 'gravity' && recordings.every(({ streams }) => streams[name]),
  );
  return [
    {
      kind: 'heatmap',
      id: 'confusion-matrix',
      title: 'Confusion matrix',
      caption:
        'Held-out windows, by what they were and what they were called. Everything off the diagonal is a mistake.',
      xLabel: 'Decoded',
      yLabel: 'True',
      rows,
      columns: scores.labels,
      values: scores.confusion.slice(0, rows.length),
      scale: 'count',
    },
    sequenceFigure(drawing),
    ...confidenceFigures(drawing.outcomes),
    ...sharesFigures(drawing),
    ...(await mapFigures(recordings)),
    ...moving.map((name) => distributionFigure(recordings, name)),
  ];
}
