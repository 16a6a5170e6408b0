import { fork, type ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { shippedEncoder, type Encoder } from '../../src/core/features/encoder/encoder';
import { groupBy, range } from '../../src/core/math/arrays';
import type { Entry } from './corpus';

/** The trainings of the encoder: the one that ships, and shorter ones without the people that they are scored on. */

const FOLDS = 3;

/** Each of these leaves every label in training. Sets that share an unusual activity go together. */
const SETS_OF_FOLD = [
  ['pdiot', 'handgestures', 'barbell', 'elec292', 'forearm'],
  ['kuhar', 'smartfall', 'commutes', 'wisdm', 'motionsense', 'six-activities', 'strokes'],
  ['sisfall', 'dsads', 'itt', 'exermote', 'crowd', 'gestures-train'],
];

export const BY_PERSON = range(FOLDS).map((fold) => `people-${fold}`);
export const BY_SET = range(FOLDS).map((fold) => `sets-${fold}`);
export const FINAL = 'final';

/** It has seen neither the crowd nor anyone jump. */
export const NO_JUMPING = 'no-jumping';

/** Of 128 windows each. */
export const stepsOf = (run: string): number =>
  run === FINAL ? 36_000 : BY_PERSON.includes(run) ? 12_000 : 6000;

export const runWithout = (set: string): string =>
  BY_SET[SETS_OF_FOLD.findIndex((sets) => sets.includes(set))];

/** The recordings that a run is trained without. People are dealt out in turn, set by set. */
export function heldOut(run: string, entries: readonly Entry[]): Entry[] {
  if (run === NO_JUMPING)
    return entries.filter(({ set, fair }) => set === 'crowd' || fair.includes('jumping'));
  if (BY_SET.includes(run)) return entries.filter(({ set }) => runWithout(set) === run);
  const people = [...groupBy(entries, ({ person }) => person).values()];
  return people.filter((_, place) => BY_PERSON[place % FOLDS] === run).flat();
}

function inChild(child: ChildProcess, run: string): Promise<Encoder> {
  return new Promise((resolve, reject) => {
    child.once('message', (encoder) => resolve(encoder as Encoder));
    child.once('close', (code) => reject(new Error(`The training "${run}" ended with code ${code}.`)));
    child.send(run);
  });
}

/** One process for each core. Every run is one thread's work, so their number changes no result. */
export async function trainRuns(runs: readonly string[]): Promise<Encoder[]> {
  const encoders: Encoder[] = [];
  const waiting = runs.entries();
  const work = async () => {
    const child = fork(fileURLToPath(new URL('./child.ts', import.meta.url)));
    for (const [place, run] of waiting) encoders[place] = await inChild(child, run);
    child.disconnect();
  };
  await Promise.all(range(Math.min(runs.length, availableParallelism())).map(work));
  return encoders;
}

/** Runs are kept beside the encoder that shipped with them, so retraining the starter leaves none stale. */
function fileOf(run: string, shipped: Encoder): URL {
  const folder = new URL(`../../node_modules/.cache/kinemark/${shipped.id}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  return new URL(`${run}.json`, folder);
}

export function keep(runs: readonly string[], encoders: readonly Encoder[], shipped: Encoder): void {
  runs.forEach((run, place) => writeFileSync(fileOf(run, shipped), JSON.stringify(encoders[place])));
}

/** Trains those that have not been kept. */
export async function encodersOf(runs: readonly string[]): Promise<Encoder[]> {
  const shipped = await shippedEncoder();
  const missing = runs.filter((run) => !existsSync(fileOf(run, shipped)));
  keep(missing, await trainRuns(missing), shipped);
  return runs.map((run) => JSON.parse(readFileSync(fileOf(run, shipped), 'utf8')) as Encoder);
}
