import { proxy, type Remote } from 'comlink';
import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import { InputError } from '../../core/base/errors';
import type { OnProgress } from '../../core/base/progress';
import type { FitProgress } from '../../core/model/recipe';
import type { ModelEntry, RecordingEntry, TrainingPlan } from '../../platform/storage/entries';
import { holdWakeLock } from '../../platform/wake-lock';
import { trainingWorker } from '../../worker/client';
import { isCancelled } from '../../worker/connection';
import type { Method, TrainingApi } from '../../worker/training.worker';
import { messageOf } from '../format';
import { changed, useLibrary } from './library';
import { dismiss, notify, useNotices } from './notices';
import { chooseModel } from './teaching';
import { markWork, type CutShort } from './work';

/** What the worker is busy with: `training`, `comparing`, `features`, `report`, or the id of the model being scored. */
type Task = string;

interface Training {
  job: { task: Task; progress: FitProgress } | null;
  /** Why the latest job failed. */
  fault: { task: Task; message: string } | null;
}

export const stampsOf = (entries: readonly RecordingEntry[]) =>
  entries.flatMap(({ id, role, changedAt }) => (role === 'run' ? [] : `${id}/${changedAt}`)).join();

export const useTraining = create<Training>(() => ({ job: null, fault: null }));

export const forgetFault = () => useTraining.setState({ fault: null });

// A fault is about the recordings as they were.
useLibrary.subscribe(
  (now, before) => stampsOf(now.recordings) !== stampsOf(before.recordings) && forgetFault(),
);

export const cancelTraining = () => trainingWorker.end();

function cutShort(task: Task): CutShort {
  const because = 'was cut short when the page reloaded.';
  if (task === 'training') return { text: `Training ${because} Your recordings are safe.`, screen: '/train' };
  if (task === 'comparing') return { text: `The comparison ${because}`, screen: '/train/compare' };
  if (task === 'checking') return { text: `The check of a model ${because}`, screen: '/models' };
  if (task === 'features') return { text: `The export of features ${because}`, screen: '/train' };
  if (task === 'report') return { text: `The export ${because}`, screen: '/models' };
  return { text: `The model is saved, but its test ${because}`, screen: `/models/${task}` };
}

/** Runs one job at a time in the worker, with its progress in the store and the screen kept on. */
export async function inTrainingWorker<T>(
  task: Task,
  job: (api: Remote<TrainingApi>, onProgress: OnProgress<FitProgress>) => Promise<T>,
): Promise<T> {
  if (useTraining.getState().job)
    throw new InputError('Other training is under way. Wait for it, or cancel it.');
  let running = true;
  let figures: FitProgress['figures'];
  const show = (progress: FitProgress) => {
    figures = progress.figures ?? figures;
    if (running) useTraining.setState({ job: { task, progress: { ...progress, figures } }, fault: null });
  };
  for (const notice of useNotices.getState().notices)
    if (notice.text === cutShort(task).text) dismiss(notice);
  show({ stage: 'Getting ready', share: 0 });
  markWork('training', true, cutShort(task));
  const releaseScreen = holdWakeLock(() => undefined);
  try {
    return await trainingWorker.call((api) => job(api, proxy(show)));
  } finally {
    running = false;
    releaseScreen();
    markWork('training', false);
    useTraining.setState({ job: null });
  }
}

/** Each change to a store redraws the screen at once, and several in one task would hold up motion events. */
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

function keepFault(task: Task, error: unknown): void {
  if (!isCancelled(error)) useTraining.setState({ fault: { task, message: messageOf(error) } });
}

/** The plan without the recordings that have since been deleted. */
export function survivingPlan(plan: TrainingPlan): TrainingPlan {
  const present = new Set(useLibrary.getState().recordings.map(({ id }) => id));
  return { ...plan, recordingIds: plan.recordingIds.filter((id) => present.has(id)) };
}

export async function scoreModel({ id, plan }: ModelEntry, method: Method): Promise<void> {
  if (!plan) return;
  try {
    await inTrainingWorker(id, async (api, onProgress) => {
      // A recording set aside since the model was trained must not be on both sides.
      const recordingIds = survivingPlan(plan).recordingIds.filter(
        (other) => !method.testIds.includes(other),
      );
      await api.score(id, { ...plan, recordingIds }, method, onProgress);
      await changed();
    });
  } catch (error) {
    keepFault(id, error);
  }
}

/** A study's trials arrive as files, which name the simulator as their device. */
export function countMadeUp({ recordingIds }: TrainingPlan, recordings: readonly RecordingEntry[]): number {
  const ids = new Set(recordingIds);
  return recordings.filter(
    ({ id, origin }) => ids.has(id) && [origin.format, origin.device].includes('simulator'),
  ).length;
}

/** Trains a model and makes it the one that Live uses. */
export function trainAndChoose(plan: TrainingPlan) {
  const details = { name: freeName(), madeUp: countMadeUp(plan, useLibrary.getState().recordings) };
  return inTrainingWorker('training', async (api, onProgress) => {
    const model = await api.train(plan, details, onProgress);
    await changed();
    await nextTask();
    await chooseModel(model);
    await nextTask();
    return model;
  });
}

function freeName(): string {
  const taken = new Set(useLibrary.getState().models.map(({ name }) => name));
  let name = 'My model';
  for (let number = 2; taken.has(name); number++) name = `My model ${number}`;
  return name;
}

/** What the Train button does: trains, opens the new model, and scores it without being asked. */
export async function trainAndScore(plan: TrainingPlan, method: Method): Promise<void> {
  try {
    const model = await trainAndChoose(plan);
    const open = () => navigate(`/models/${model.id}`);
    if (location.hash === '#/train') open();
    else notify({ text: `“${model.name}” is trained.`, action: { title: 'Open', run: open } });
    await nextTask();
    await scoreModel(model, method);
  } catch (error) {
    keepFault('training', error);
  }
}
