import { InputError } from '../../core/base/errors';
import { recipeInfo } from '../../core/recipes/catalog';
import type { Interval, Sample } from '../../core/recording/recording';
import { packSamples } from '../../core/recording/samples';
import type { ModelEntry, TrainingPlan } from '../../platform/storage/entries';
import { addTrial } from '../../platform/storage/recordings';
import { libraryWorker } from '../../worker/client';
import { messageOf } from '../format';
import { paint } from '../spans';
import { decode } from './decoding';
import { activeModel, changed, editRecordings, STARTER, useLibrary } from './library';
import { thresholdOf } from './live';
import { currentOrigin } from './motion';
import { notify } from './notices';
import { preferences } from './preferences';
import { survivingPlan, trainAndChoose } from './training';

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

async function learn(trialId: string, label: string): Promise<void> {
  await changed();
  const model = activeModel();
  try {
    const plan = planFor(model);
    // The model that was corrected is kept as it was. Later corrections go into the copy.
    const inPlace = model.corrected && plan.baseId !== model.id;
    await trainAndChoose(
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
  } catch (error) {
    throw new InputError(
      `The stretch is saved in your library, but the model has not learned it. ${messageOf(error)}`,
    );
  }
  notify({ text: `The model has learned that this was ${label}.` });
}

export async function correctLive(samples: Sample[], label: string): Promise<void> {
  if (samples.length < 2) throw new InputError('That stretch is no longer in memory. Try a more recent one.');
  const stretch = { ...packSamples(samples), subject: preferences().subject, origin: currentOrigin() };
  await learn(await addTrial(stretch, label), label);
}

export async function correctRun(runId: string, stretch: Interval, label: string): Promise<void> {
  await editRecordings([runId], ({ spans }) => ({ spans: paint(spans, stretch, label) }));
  await learn(await libraryWorker.call((api) => api.cutTrial(runId, stretch, label)), label);
  await decode(runId);
}
