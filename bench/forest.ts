import { availableParallelism } from 'node:os';
import { dataSet } from '../scripts/evaluation/data';
import { evaluateOn } from '../scripts/evaluation/recipes';
import type { Row } from '../scripts/evaluation/table';
import { percent } from '../src/core/base/wording';
import { forestVotes, growForest } from '../src/core/learning/forest/forest';
import { argmax, range } from '../src/core/math/arrays';
import { mean } from '../src/core/math/statistics';
import { featureTable } from '../src/core/training/feature-table';
import { pythonPeer, shared } from './peers';
import { race, timed } from './timing';

const TREES = 100;

/** MotionSense's exported features, with each window's label and subject as numbers. */
async function exported(): Promise<{ rows: ArrayLike<number>[]; targets: number[]; subjects: number[] }> {
  const recordings = await dataSet('motionsense');
  const table = (await featureTable(recordings, { recipe: 'forest' })).rows;
  const numbered = (names: (string | null)[]) => {
    const distinct = [...new Set(names)];
    return names.map((name) => distinct.indexOf(name));
  };
  return {
    rows: table.map(({ values }) => values),
    targets: numbered(table.map(({ label }) => label)),
    subjects: numbered(table.map(({ recording }) => recordings[recording].subject)),
  };
}

function scikit(rows: ArrayLike<number>[], targets: number[], folds: number[], threads: number) {
  const labels = shared(
    'labels',
    targets.map((target, i) => [target, folds[i]]),
  );
  return pythonPeer('forest', { rows: shared('rows', rows), labels, trees: TREES, threads });
}

/** Trains on 20 of the 24 people, so that both forests can be scored on the other four. */
export async function forestRows(): Promise<Row[]> {
  const { rows, targets, subjects } = await exported();
  const folds = subjects.map((subject) => Number(subject % 6 === 0));
  const [kept, held] = [0, 1].map((fold) => range(rows.length).filter((i) => folds[i] === fold));
  const classes = Math.max(...new Set(targets)) + 1;
  const grow = () =>
    growForest(
      kept.map((i) => rows[i]),
      Uint8Array.from(kept, (i) => targets[i]),
      { classes, trees: TREES, seed: 1 },
    );
  const votes = forestVotes(
    (await grow()).forest,
    held.map((i) => rows[i]),
    classes,
  );
  const ours = mean(held.map((i, place) => Number(argmax(votes[place]) === targets[i])));

  const peer = await scikit(rows, targets, folds, 1);
  let theirs = NaN;
  const run = async () => {
    const { milliseconds, accuracy } = await peer!();
    theirs = accuracy!;
    return milliseconds;
  };
  const [row] = await race(
    'A forest of 100 trees',
    timed(grow),
    [{ name: 'scikit-learn', run: peer && run }],
    3,
  );
  return [
    row
      .with(1, `${row[1]}, ${percent(ours)} right`)
      .with(2, peer ? `${row[2]}, ${percent(theirs)} right` : row[2]),
  ];
}

export async function forestAccuracyRows(): Promise<Row[]> {
  const { rows, targets, subjects } = await exported();
  const ours = (await evaluateOn('motionsense', { recipe: 'forest', split: 'subject' })).windows.accuracy;
  const peer = await scikit(
    rows,
    targets,
    subjects.map((subject) => subject + 1),
    availableParallelism(),
  );
  const work = "The forest's accuracy, one subject out";
  if (!peer) return [[work, percent(ours), 'scikit-learn: skipped, not installed', '']];
  const theirs = (await peer()).accuracy!;
  return [[work, percent(ours), `scikit-learn: ${percent(theirs)}`, '']];
}
