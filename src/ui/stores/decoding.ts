import { inOrder, overlaps } from '../../core/recording/stretches';
import type { Decoding } from '../../platform/storage/entries';
import { update } from '../../platform/storage/database';
import { inTeachingWorker, isVagueOnStanding, knowledge, thresholdOf, type Learned } from './knowledge';
import { commit, refreshEveryTab } from './library';
import { notify } from './notices';

export const labellerOf = (model: Learned) => ({ id: model.id, unknownAbove: thresholdOf(model) });

/** What Live, as it is now, makes of a stored recording. */
export async function decode(recordingId: string): Promise<Decoding> {
  const { activities, gestures } = await knowledge();
  const labelled = await inTeachingWorker((api) =>
    api.label(recordingId, labellerOf(activities), gestures.map(labellerOf)),
  );
  return { ...labelled, modelName: activities.name, vagueStanding: isVagueOnStanding(activities) };
}

/** Gives a record to a run that has none. */
export async function labelOnce(runId: string): Promise<void> {
  const found = await decode(runId);
  await update('recordings', [runId], ({ decoding = found, changedAt }) => ({ decoding, changedAt }));
  await refreshEveryTab();
}

/** Replaces a run's record. Its corrections stay, and so do gestures that only the hold button could have told. */
export async function labelAgain(runId: string): Promise<void> {
  const { gestures: found = [], ...labelled } = await decode(runId);
  const change = await commit(`Labelled the session again with “${labelled.modelName}”.`, (draft) =>
    draft.edit(runId, ({ decoding }) => {
      const others = (decoding?.gestures ?? []).filter((old) => !found.some((own) => overlaps(own, old)));
      return { decoding: { ...labelled, gestures: inOrder([...others, ...found]) } };
    }),
  );
  if (!change) notify({ text: 'Labelling it again changes nothing.' });
}
