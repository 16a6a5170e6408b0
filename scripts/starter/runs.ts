import { fork, type ChildProcess } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { shippedEncoder } from '../../src/core/features/encoder/encoder';
import { groupBy, range } from '../../src/core/math/arrays';
import type { Entry } from './corpus';

/** The trainings of the encoder: the one that ships, and shorter ones without what they are scored on. */

export const FOLDS = range(3).map((fold) => `fold-${fold}`);

/** Of 128 windows each. */
export const FINAL_STEPS = 32_000;
export const FOLD_STEPS = 10_000;

/** These sets are held out whole, with every source of the sources set. In the others, whole people are. */
const WHOLE_SETS = ['motionsense', 'six-activities', 'strokes', 'gestures-train'];

/** Each fold has its share of the sources of each rare activity. The rest are dealt out in turn. */
const SETS_OF_FOLD = [
  ['projects-r01', 'projects-r19', 'projects-r25', 'projects-r20', 'six-activities'],
  ['projects-r11', 'projects-r13', 'projects-r23', 'projects-r29', 'projects-r22', 'motionsense'],
  ['projects-r16', 'projects-r17', 'projects-r05', 'projects-r14', 'weihai', 'projects-r02'],
];

export const foldWithout = (set: string): string =>
  FOLDS[SETS_OF_FOLD.findIndex((sets) => sets.includes(set))];

/** The recordings that a run is trained without. */
export function heldOut(run: string, entries: readonly Entry[]): Entry[] {
  const unitOf = ({ zip, set, person }: Entry) =>
    zip === 'sources' || WHOLE_SETS.includes(set) ? set : person;
  const placed = entries.filter(({ set }) => foldWithout(set) === run);
  const dealt = groupBy(
    entries.filter(({ set }) => !foldWithout(set)),
    unitOf,
  );
  return [...placed, ...[...dealt.values()].filter((_, place) => FOLDS[place % FOLDS.length] === run).flat()];
}

function inChild(child: ChildProcess, run: string): Promise<string> {
  return new Promise((resolve, reject) => {
    child.once('message', (network) => resolve(network as string));
    child.once('close', (code) => reject(new Error(`The training "${run}" ended with code ${code}.`)));
    child.send(run);
  });
}

/** Kept beside the weights that ship, so retraining the starter leaves none stale. */
async function fileOf(fold: string): Promise<URL> {
  const hash = createHash('sha256')
    .update((await shippedEncoder()).network)
    .digest('hex');
  const folder = new URL(`../../node_modules/.cache/kinemark/${hash.slice(0, 12)}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  return new URL(`${fold}.txt`, folder);
}

/** Each fold's weights. Any that are not kept are trained, with a process for each core, which changes no result. */
export async function networksOf(folds: readonly string[]): Promise<string[]> {
  const files = await Promise.all(folds.map(fileOf));
  const missing = range(folds.length).filter((place) => !existsSync(files[place]));
  const waiting = missing.values();
  const work = async () => {
    const child = fork(fileURLToPath(new URL('./child.ts', import.meta.url)));
    for (const place of waiting) writeFileSync(files[place], await inChild(child, folds[place]));
    child.disconnect();
  };
  await Promise.all(range(Math.min(missing.length, availableParallelism())).map(work));
  return files.map((file) => readFileSync(file, 'utf8'));
}
