// What Live should know, worked out from the library and the chosen model alone.
import { recipeInfo } from '../../core/recipes/catalog';
import { template } from '../../core/recipes/template/info';
import { samplesKey, STARTER_ID, type ModelEntry, type RecordingEntry } from '../../platform/storage/entries';

/** A model for Live: a stored one as it is, or one that is learned from taught trials. */
export interface Source {
  /** That of a learned model changes whenever what it learns from does. */
  id: string;
  /** Tells one training of a stored model from the next. */
  version: number;
  name: string;
  recipe: string;
  /** The stored model that it is, or adds to. */
  base?: ModelEntry;
  /** In the order in which training numbers them. */
  trialIds: string[];
}

export interface Knowledge {
  activities: Source;
  gestures: Source[];
}

export const isGestureModel = ({ recipe }: Pick<ModelEntry, 'recipe'>) =>
  recipeInfo(recipe).capture === 'burst';

/** Whether Live could learn from it. The starter and the gestures both need a phone's accelerometer. */
export const isTeachable = ({ role, status, spans, streams }: RecordingEntry) =>
  role === 'trial' && status !== 'recording' && spans.length > 0 && streams.includes('acc');

export const isTaught = (entry: RecordingEntry) => entry.taught === true && isTeachable(entry);

export const inTaughtOrder = (trials: readonly RecordingEntry[]) =>
  trials.toSorted((a, b) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1));

/** What a trial is marked with when it is taught while `chosen` is in use. */
export function taughtMarks(chosen: ModelEntry): Pick<RecordingEntry, 'taught' | 'taughtTo'> {
  return { taught: true, ...(chosen.id !== STARTER_ID && { taughtTo: chosen.id }) };
}

/** Two 32-bit hashes side by side, so that two libraries in practice never share one. */
function digestOf(text: string): string {
  let [a, b] = [0x811c9dc5, 0x1505];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b, 0x5bd1e995) + (b >>> 15) + text.charCodeAt(i);
  }
  return `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`;
}

function learnedId(slot: string, epoch: string, trials: RecordingEntry[], base?: ModelEntry): string {
  const contents = trials.map((trial) => [samplesKey(trial), trial.spans, trial.trim]);
  return `learned-${slot}-${digestOf(JSON.stringify([epoch, base?.id, base?.createdAt, contents]))}`;
}

export function asItIs(model: ModelEntry): Source {
  const { id, createdAt: version, name, recipe } = model;
  return { id, version, name, recipe, base: model, trialIds: [] };
}

/** A chosen model takes only what was taught while it was in use, and only if its recipe can add to it. */
function addsTo(base: ModelEntry, trial: RecordingEntry): boolean {
  if (base.id === STARTER_ID) return true;
  return trial.taughtTo === base.id && recipeInfo(base.recipe).adapts;
}

/** What was learned in another `epoch`, such as another build of the app, is learned again. */
export function knowledgeOf(
  recordings: readonly RecordingEntry[],
  { chosen, starter, epoch }: { chosen: ModelEntry; starter: ModelEntry; epoch: string },
): Knowledge {
  const taught = inTaughtOrder(recordings.filter(isTaught));
  const base = isGestureModel(chosen) ? starter : chosen;
  const trials = taught.filter((trial) => !trial.gesture && addsTo(base, trial));
  const examples = taught.filter(({ gesture }) => gesture);
  const idsOf = (entries: RecordingEntry[]) => entries.map(({ id }) => id);
  const added: Source = {
    id: learnedId('activities', epoch, trials, base),
    version: 0,
    name: `${base.name} and what you taught`,
    recipe: base.recipe,
    base,
    trialIds: idsOf(trials),
  };
  const gestures: Source = {
    id: learnedId('gestures', epoch, examples),
    version: 0,
    name: 'Taught gestures',
    recipe: template.name,
    trialIds: idsOf(examples),
  };
  return {
    activities: trials.length > 0 ? added : asItIs(base),
    gestures: [...(examples.length > 0 ? [gestures] : []), ...(base === chosen ? [] : [asItIs(chosen)])],
  };
}
