// What an owner does to what Live knows, other than by recording or correcting.
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/wording';
import type { Sample } from '../../core/recording/recording';
import { packSamples } from '../../core/recording/samples';
import { STARTER_ID, type ModelEntry } from '../../platform/storage/entries';
import { trialOf } from '../../platform/storage/recordings';
import { isTeachable, taughtMarks } from '../machines/knowledge';
import { unteachableModel } from './knowledge';
import { activeModel, commit, useLibrary } from './library';
import { currentOrigin } from './motion';
import { preferences } from './preferences';
import { nextName } from './trial-names';

/** Has Live learn from these trials, or no longer. */
export async function setTaught(ids: readonly string[], on: boolean): Promise<void> {
  const wanted = new Set(ids);
  const chosen = useLibrary.getState().recordings.filter(({ id }) => wanted.has(id));
  const trials = chosen.filter((entry) => (on ? isTeachable(entry) : entry.taught));
  if (on && trials.length === 0)
    throw new InputError(
      'Live learns only from labelled trials of a phone’s motion that are not in the test set.',
    );
  const some = `${counted(trials.length, 'trial')}${on && trials.length < chosen.length ? ` of the ${chosen.length}` : ''}`;
  const model = trials.some(({ gesture }) => !gesture) ? unteachableModel() : undefined;
  const caveat = model
    ? ` Live will not use that while “${model.name}” is chosen, which cannot be taught.`
    : '';
  const marks = on ? taughtMarks(activeModel()) : { taught: undefined, taughtTo: undefined };
  await commit(on ? `Marked ${some} as taught.${caveat}` : `Stopped teaching ${some}.`, async (draft) => {
    for (const { id } of trials) await draft.edit(id, () => marks);
  });
}

export async function addExample(motion: Sample[], label: string): Promise<void> {
  const cut = { ...packSamples(motion), subject: preferences().subject, origin: currentOrigin() };
  const { entry, samples } = trialOf(cut, label, { name: nextName(label), gesture: true });
  const example = { ...entry, ...taughtMarks(activeModel()) };
  await commit(`Added an example of ${label}.`, (draft) => draft.add(example, samples), { quiet: true });
}

/** Has Live use this model. The starter stands for itself and all that is taught. */
export async function chooseModel({ id, name }: Pick<ModelEntry, 'id' | 'name'>): Promise<void> {
  const title =
    id === STARTER_ID ? 'Went back to the starter and what you taught.' : `Chose “${name}” for Live.`;
  await commit(title, (draft) => draft.choose(() => ({ modelId: id })), { quiet: true });
}
