import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../src/core/math/arrays';
import type { Recording } from '../../src/core/recording/recording';
import { DATA_FOLDER, dataSet } from './data';

/** A recording of the people set or of the sources set, with its row of the index. */
export interface Indexed {
  recording: Recording;
  set: string;
  subject: string;
  activity: string;
  position: string;
  /** What the starter should say: a label, `other`, or nothing where more than one answer is fair. */
  starter: string;
  /** The count of a set of exercises, or 0. */
  repetitions: number;
}

/** Whether `acc` includes gravity is taken from the index, so that no figure rests on the reader's judgement of it. */
export async function indexed(name: 'people' | 'sources'): Promise<Indexed[]> {
  const byFile = async (gravity: 'included' | 'excluded') =>
    groupBy(await dataSet(name, { gravity }), ({ origin }) => origin.path!.replace(/.*\.zip./, ''));
  const [included, excluded] = [await byFile('included'), await byFile('excluded')];
  const [, ...rows] = readFileSync(join(DATA_FOLDER, `${name}-index.csv`), 'utf8')
    .trim()
    .split(/\r?\n/);
  return rows.flatMap((row) => {
    const [file, set, subject, activity, position, , gravity, starter, repetitions] = row.split(',');
    const details = { set, subject, activity, position, starter, repetitions: Number(repetitions) };
    return (gravity === 'true' ? included : excluded)
      .get(file)!
      .map((recording) => ({ recording, ...details }));
  });
}
