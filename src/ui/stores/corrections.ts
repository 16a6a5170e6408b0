import { InputError } from '../../core/base/errors';
import { recipeInfo } from '../../core/recipes/catalog';
import type { Sample, Span } from '../../core/recording/recording';
import { packSamples } from '../../core/recording/samples';
import { erase } from '../../platform/storage/database';
import type { ModelEntry, TrainingPlan } from '../../platform/storage/entries';
import { rememberModel } from '../../platform/storage/models';
import { addTrial } from '../../platform/storage/recordings';
import { libraryWorker } from '../../worker/client';
import { isCancelled } from '../../worker/connection';
import { messageOf } from '../format';
import { paint } from '../spans';
import { decode } from './decoding';
import { activeModel, changed, editRecordings, STARTER, useLibrary } from './library';
import { setCorrections, thresholdOf, useLive } from './live';
import { currentOrigin } from './motion';
import { attempt, dismiss, notify, type Notice } from './notices';
import { prefer, preferences } from './preferences';
import { survivingPlan, trainAndChoose } from './training';
import { useUndoable, type Correction } from './undoable';

// Stretches that overlap by less than this only touch.
const SAME_SECONDS = 0.01;

/** A model is trained again from its own recordings where it still has them all, and otherwise adapted. */
function planFor(model: ModelEntry): TrainingPlan {
  const { plan, recipe } = model;
  const surviving = plan && survivingPlan(plan);
  const baseIsThere = [undefined, STARTER.id, ...useLibrary.getState().models.map(({ id }) => id)].includes(
    plan?.baseId,
  );
  if (surviving && baseIsThere && surviving.recordingIds.length === plan.recordingIds.length)
    return surviving;
  if (recipeInfo(recipe).adapts)
    return { recipe, settings: {}, recordingIds: [], leftOut: [], baseId: model.id };
  if (surviving?.recordingIds.length) return surviving;
  throw new InputError('This model came without its recordings, so it cannot be trained again.');
}

/** Has the active model learn a trial, and returns what takes that back. */
async function learn(trialId: string, label: string): Promise<() => Promise<void>> {
  const model = activeModel();
  const plan = planFor(model);
  // The model that was corrected is kept as it was. Later corrections go into the copy.
  const inPlace = model.corrected && plan.baseId !== model.id;
  const putBack = inPlace && (await rememberModel(model.id));
  const copy = await trainAndChoose(
    {
      ...plan,
      recordingIds: [...plan.recordingIds, trialId],
      leftOut: plan.leftOut.filter((other) => other !== label),
    },
    {
      ...(inPlace ? { id: model.id, name: model.name } : { name: `${model.name}, corrected` }),
      corrected: true,
      unknownAbove: thresholdOf(model),
    },
  );
  const dropCopy = async () => {
    if (preferences().modelId === copy.id) prefer({ modelId: model.id });
    await erase([copy.id]);
  };
  return putBack || dropCopy;
}

const isRunning = (runId: string) => useLive.getState().run?.id === runId;

/** Changes the labels of a run, going or over, and returns those that it had. */
async function relabelRun(runId: string, change: (spans: Span[]) => Span[]): Promise<Span[]> {
  let before = useLive.getState().corrections;
  if (isRunning(runId)) setCorrections(change(before));
  else await editRecordings([runId], ({ spans }) => ({ spans: change((before = spans)) }));
  return before;
}

/** Labels a run that is over again, now that the model has changed. */
async function decodeAgain(runId: string): Promise<void> {
  if (!isRunning(runId) && useLibrary.getState().recordings.some(({ id }) => id === runId))
    await decode(runId);
}

let queue: Promise<unknown> = Promise.resolve();

/** One correction or undoing at a time, since each builds on the model that the last one left. */
function inTurn(task: () => Promise<void>): Promise<void> {
  const done = queue.then(task);
  queue = done.catch(() => undefined);
  return done;
}

const reversals = new WeakMap<Correction, () => Promise<void>>();
const latest = () => useUndoable.getState().corrections.at(-1);
let news: Notice | undefined;

function tell(notice: Notice): void {
  if (news) dismiss(news);
  notify((news = notice));
}

async function undo(correction: Correction): Promise<void> {
  if (correction !== latest()) return;
  await reversals.get(correction)?.();
  useUndoable.setState(({ corrections }) => ({ corrections: corrections.slice(0, -1) }));
  tell({ text: 'The correction is undone.' });
}

async function correct(runId: string, stretch: Span, saveTrial: () => Promise<string>): Promise<void> {
  const { label } = stretch;
  // A second thought replaces the first, or the model would learn the same motion as two things.
  const last = latest();
  if (
    last?.runId === runId &&
    last.start < stretch.end - SAME_SECONDS &&
    stretch.start < last.end - SAME_SECONDS
  )
    await undo(last);

  const trialId = await saveTrial();
  const before = await relabelRun(runId, (spans) => paint(spans, stretch, label));
  await changed();
  let unlearn: (() => Promise<void>) | undefined;
  const correction: Correction = {
    ...stretch,
    runId,
    undo: () => attempt(() => inTurn(() => undo(correction))),
  };
  reversals.set(correction, async () => {
    await unlearn?.();
    await erase([trialId]);
    await relabelRun(runId, () => before);
    await changed();
    await decodeAgain(runId);
  });
  try {
    unlearn = await learn(trialId, label);
  } catch (error) {
    const cause = isCancelled(error) ? '' : ` ${messageOf(error)}`;
    throw new InputError(`The stretch is saved in your library, but the model has not learned it.${cause}`);
  } finally {
    useUndoable.setState(({ corrections }) => ({ corrections: [...corrections, correction] }));
  }
  tell({
    text: `The model has learned that this was ${label}.`,
    action: { title: 'Undo', run: correction.undo },
  });
  await decodeAgain(runId);
}

/** `samples` reach a little further back than `stretch`, to where its first window began. */
export async function correctLive(runId: string, stretch: Span, samples: Sample[]): Promise<void> {
  if (samples.length < 2) throw new InputError('That stretch is no longer in memory. Try a more recent one.');
  const trial = { ...packSamples(samples), subject: preferences().subject, origin: currentOrigin() };
  await inTurn(() => correct(runId, stretch, () => addTrial(trial, stretch.label)));
}

export function correctRun(runId: string, stretch: Span): Promise<void> {
  const cutTrial = () => libraryWorker.call((api) => api.cutTrial(runId, stretch, stretch.label));
  return inTurn(() => correct(runId, stretch, cutTrial));
}
