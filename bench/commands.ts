import { execFileSync } from 'node:child_process';
import { openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DATA_FOLDER } from '../scripts/evaluation/data';
import type { Row } from '../scripts/evaluation/table';
import { SCRATCH } from './peers';
import { describeBytes } from './processes';
import { inTurns, releaseRow } from './release';
import { writeMotion } from './scaling';
import { describeTimes } from './timing';

/** Whole commands beside the release's, each in a new process with as many threads as it chooses. */

const PEAK_FILE = join(SCRATCH, 'peak');

const SESSIONS = join(DATA_FOLDER, 'sessions.zip');

/** `input` is a file for its standard input. */
export function run(
  checkout: string,
  words: string[],
  input?: string,
): { milliseconds: number; bytes: number } {
  const hook = new URL('peak.js', import.meta.url).href;
  const began = performance.now();
  execFileSync(process.execPath, ['--import', hook, `${checkout}/dist/cli/kinemark.js`, ...words], {
    env: { ...process.env, KINEMARK_PEAK_FILE: PEAK_FILE },
    stdio: [input ? openSync(input, 'r') : 'ignore', 'ignore', 'pipe'],
  });
  return { milliseconds: performance.now() - began, bytes: 1024 * Number(readFileSync(PEAK_FILE, 'utf8')) };
}

/** A row for the time, and one for the peak memory. */
async function commandRows(work: string, rounds: number, words: string[]): Promise<Row[]> {
  const runs = await inTurns(rounds, (checkout) => run(checkout, words));
  const each = (figure: 'milliseconds' | 'bytes') => runs.map((own) => own.map((one) => one[figure]));
  return [
    releaseRow(work, each('milliseconds'), describeTimes),
    releaseRow(`Peak memory: ${work}`, each('bytes'), describeBytes),
  ];
}

const training = (input: string, ...flags: string[]) => ['train', input, '--out', '-', ...flags];

export const trainRows = () =>
  commandRows('`train` on motionsense', 1, training(join(DATA_FOLDER, 'motionsense.zip')));

export async function dayRows(): Promise<Row[]> {
  const path = writeMotion(24 * 60);
  const rows = await commandRows('`predict` on 24 hours at 100 Hz', 1, ['predict', path, '--json']);
  rmSync(path);
  return rows;
}

export const evaluateRows = () =>
  commandRows('`evaluate` on sessions', 2, ['evaluate', SESSIONS, '--split', 'subject', '--folds', '5']);

export const pcaRows = () =>
  commandRows(
    '`train` of `pca-gmm-hmm` on sessions',
    2,
    training(SESSIONS, '--recipe', 'pca-gmm-hmm', '--set', 'iterations=100', '--set', 'tolerance=0'),
  );

export const lstmRows = () =>
  commandRows(
    '`train` of `cnn-lstm` on six-activities',
    2,
    training(join(DATA_FOLDER, 'six-activities.zip'), '--recipe', 'cnn-lstm', '--set', 'epochs=5'),
  );
