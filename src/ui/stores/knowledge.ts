// Keeps the live worker's models in step with the library.
import { create } from 'zustand';
import { InputError } from '../../core/base/errors';
import { recipeInfo } from '../../core/recipes/catalog';
import { STARTER_ID } from '../../platform/storage/entries';
import { liveWorker, RELEASE, teachingWorker } from '../../worker/client';
import type { ModelRef } from '../../worker/live.worker';
import { messageOf } from '../format';
import { asItIs, knowledgeOf, type Knowledge, type Source } from '../machines/knowledge';
import { activeModel, STARTER, useLibrary } from './library';
import { preferences, usePreferences } from './preferences';

/** A source that is ready to use. */
export interface Learned extends Source {
  labels: string[];
  /** The labels whose repetitions it counts. */
  counted: string[];
  warnings: string[];
}

export interface Known {
  activities: Learned;
  gestures: Learned[];
  /** Why taught trials could not be learned. Live then goes on without them. */
  faults: { activities?: string; gestures?: string };
}

/** `known` is what Live uses. While `learning`, the library is ahead of it. */
export const useKnowledge = create<{ known?: Known; learning: boolean }>(() => ({ learning: false }));

const TEACHER_IDLE_MS = 30_000;

export const refOf = ({ id, version }: Source): ModelRef => ({ id, version });

/** The threshold for `unknown` that its owner has set. */
export function thresholdOf({ base }: Pick<Source, 'base'>): number {
  if (!base) return preferences().gesturesUnknownAbove;
  if (base.id === STARTER_ID) return preferences().starterUnknownAbove;
  return useLibrary.getState().models.find(({ id }) => id === base.id)?.unknownAbove ?? 1;
}

/** The starter cannot tell sitting from standing, until it is taught to. */
export function isVagueOnStanding({ base, labels }: Pick<Learned, 'base' | 'labels'>): boolean {
  return [base?.id, base?.plan?.baseId].includes(STARTER_ID) && !labels.includes('sitting');
}

/** The model in use, if nothing can be added to it. */
export function unteachableModel() {
  const { base } = wanted().activities;
  return base && !recipeInfo(base.recipe).adapts ? base : undefined;
}

let teaching = 0;
let idle: ReturnType<typeof setTimeout> | undefined;

/** Calls the worker that learns. It ends when it has been idle for a while, and gives its memory back. */
export const inTeachingWorker: typeof teachingWorker.call = async (request) => {
  clearTimeout(idle);
  teaching++;
  try {
    return await teachingWorker.call(request);
  } finally {
    if (--teaching === 0) idle = setTimeout(() => teachingWorker.end(), TEACHER_IDLE_MS);
  }
};

async function open(source: Source): Promise<Learned> {
  const { id, name, recipe, trialIds, base } = source;
  const read = () => liveWorker.call((api) => api.open(refOf(source), trialIds.length > 0));
  let learned = await read();
  if (!learned) {
    await inTeachingWorker((api) => api.learn({ id, name, recipe, trialIds, baseId: base?.id }));
    learned = await read();
  }
  if (!learned) throw new InputError('What was learned could not be read back.');
  // The starter's entry lists its labels in the order in which screens show them.
  return { ...source, ...learned, labels: [...new Set([...(base?.labels ?? []), ...learned.labels])] };
}

async function openAll({ activities, gestures }: Knowledge): Promise<Known> {
  const faults: Known['faults'] = {};
  const ofActivities = await open(activities).catch((error: unknown) => {
    if (activities.trialIds.length === 0) throw error;
    faults.activities = messageOf(error);
    return open(asItIs(activities.base!));
  });
  const finders: Learned[] = [];
  for (const source of gestures)
    await open(source).then(
      (finder) => finders.push(finder),
      (error: unknown) => (faults.gestures = messageOf(error)),
    );
  return { activities: ofActivities, gestures: finders, faults };
}

function wanted(): Knowledge {
  const { recordings, withdrawals } = useLibrary.getState();
  // A withdrawal empties the cache of learned models.
  const epoch = JSON.stringify([RELEASE, withdrawals]);
  return knowledgeOf(recordings, { chosen: activeModel(), starter: STARTER, epoch });
}

const keyOf = ({ activities, gestures }: Knowledge) =>
  JSON.stringify([activities, ...gestures].map(({ id, version, name }) => [id, version, name]));

let reached: { key: string; known: Known } | undefined;
let catchingUp: Promise<Known> | undefined;

async function catchUp(): Promise<Known> {
  useKnowledge.setState({ learning: true });
  try {
    // The library may change again meanwhile.
    for (let next = wanted(); reached?.key !== keyOf(next); next = wanted())
      reached = { key: keyOf(next), known: await openAll(next) };
    useKnowledge.setState({ known: reached.known });
    return reached.known;
  } finally {
    catchingUp = undefined;
    useKnowledge.setState({ learning: false });
  }
}

/** What Live knows, once that is all that the library now holds. */
export async function knowledge(): Promise<Known> {
  if (!catchingUp && reached?.key === keyOf(wanted())) return reached.known;
  return (catchingUp ??= catchUp());
}

/** The same, but looks at storage again, and tries again whatever failed. */
export function freshKnowledge(): Promise<Known> {
  reached = undefined;
  return knowledge();
}

/** Fetches the worker and the models ahead of the tap, and follows the library. If that fails, the tap tries again and tells. */
export async function followLibrary(): Promise<void> {
  const follow = () => knowledge().catch(() => undefined);
  useLibrary.subscribe(() => void follow());
  usePreferences.subscribe((now, before) => now.modelId !== before.modelId && void follow());
  await follow();
}
