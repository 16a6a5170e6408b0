import { exportRecordings } from '../../src/core/formats/export';
import type { Recording } from '../../src/core/recording/recording';
import type { Simulated } from '../../src/core/recording/simulator';
import { madeUpTrials } from '../motion';

export interface Upload {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const textFile = (name: string, text: string): Upload => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** One CSV, or a zip of many. */
export function uploadOf(recordings: Recording[]): Upload {
  const { name, type, chunks } = exportRecordings(recordings, 'plain-csv');
  return { name, mimeType: type, buffer: Buffer.concat(chunks) };
}

export const madeUpLibrary = (activities: Simulated[] = ['standing', 'walking', 'jumping'], trials = 3) =>
  uploadOf(madeUpTrials(activities, trials, { rateHz: 50 }));

/** The rows of a CSV without quoted cells, by heading. */
export function rowsOf(csv: Buffer): Record<string, string>[] {
  const [headings, ...rows] = csv
    .toString()
    .replace(/^\ufeff/, '')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, cells[i]])));
}
