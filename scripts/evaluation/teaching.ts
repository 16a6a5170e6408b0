import { percent } from '../../src/core/base/wording';
import { Random } from '../../src/core/math/random';
import { mean } from '../../src/core/math/statistics';
import { secondsOf } from '../../src/core/recording/recording';
import { train } from '../../src/core/training/train';
import { folds } from './folds';
import { goLiveOn, type LiveEntry } from './live';
import type { Row } from './table';
import { TAUGHT_SECONDS, teachingsOf } from './wearers';

/** People teach about half of their activities from a few seconds each, and then do all of them. */

export interface TeachingScore {
  zip: string;
  /** 1 or 0 for each window: of a taught activity, whether it is right, and of another, whether it is kept out. */
  right: number[];
  keptOut: number[];
}

const judged = (live: readonly LiveEntry[], holds: (label: string, activity: string) => boolean) =>
  live.flatMap(({ entry, prediction }) =>
    prediction.windows.map(({ label }) => Number(holds(label, entry.activity))),
  );

export async function teachingScores(addsToStarter: boolean): Promise<TeachingScore[]> {
  const random = new Random(1);
  const scores: TeachingScore[] = [];
  for (const { model: base, encoder, entries } of await folds()) {
    const indexed = entries
      .filter(({ zip }) => zip === 'people' || zip === 'sources')
      .map((entry) => ({ ...entry, seconds: secondsOf(entry.recording) }));
    for (const { trials, taught, untaught } of teachingsOf(indexed, random)) {
      const trimmed = trials.map(({ recording }) => ({
        ...recording,
        trim: { start: 0, end: TAUGHT_SECONDS },
      }));
      const model = await train(trimmed, addsToStarter ? { base } : { encoder });
      const names = trials.map(({ activity }) => activity);
      scores.push({
        zip: trials[0].zip,
        right: judged(await goLiveOn(model, taught), (label, activity) => label === activity),
        keptOut: judged(await goLiveOn(model, untaught), (label) => !names.includes(label)),
      });
    }
  }
  return scores;
}

export function describeTeaching(scores: readonly TeachingScore[]): string {
  const shareOf = (part: 'right' | 'keptOut') => percent(mean(scores.flatMap((score) => score[part])));
  return `${shareOf('right')} of taught windows right, ${shareOf('keptOut')} of the others kept out`;
}

export async function teachingRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [title, adds] of [
    ["A model of one's own", false],
    ['Added to the starter', true],
  ] as const) {
    const scores = await teachingScores(adds);
    rows.push([title, describeTeaching(scores)]);
    for (const name of ['people', 'sources'])
      rows.push([`The same, in the ${name} set`, describeTeaching(scores.filter(({ zip }) => zip === name))]);
  }
  return rows;
}
