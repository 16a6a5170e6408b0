import { InputError } from '../../core/base/errors';
import type { Model } from '../../core/model/model';
import { loadStarter } from '../../core/recognition/starter';
import { withDatabase, write } from './database';
import { isLearnedId, newId, STARTER_ID, type ModelEntry, type Scores } from './entries';
import type { Writing } from './schema';

export async function putModel(transaction: Writing, entry: ModelEntry, model: Model, scores: Scores[] = []) {
  await transaction.objectStore('models').put(entry);
  await transaction.objectStore('parameters').put(model, entry.id);
  await transaction.objectStore('scores').put(scores, entry.id);
}

/** Saves a model, in place of the one with the same id if `details` gives one. */
export async function saveModel(model: Model, details: Pick<ModelEntry, 'name'> & Partial<ModelEntry>) {
  const now = Date.now();
  const { recipe, labels } = model;
  const entry: ModelEntry = {
    createdAt: now,
    ...details,
    id: details.id ?? newId(),
    recipe,
    labels,
    changedAt: now,
  };
  await write((transaction) => putModel(transaction, entry, model));
  return entry;
}

const gone = () => new InputError('That model has been deleted. Choose another under Models.');

/** The model under the name, and with the threshold, that its owner last gave it. */
export async function loadModel(id: string): Promise<Model> {
  if (id === STARTER_ID) return { ...(await loadStarter()), name: 'Starter model' };
  if (isLearnedId(id)) {
    const learned = await withDatabase((database) => database.get('learned', id));
    if (!learned) throw gone();
    return learned.model;
  }
  const [entry, model] = await withDatabase((database) =>
    Promise.all([database.get('models', id), database.get('parameters', id)]),
  );
  if (!entry || !model) throw gone();
  return { ...model, name: entry.name, unknownAbove: entry.unknownAbove ?? model.unknownAbove };
}

/** Adds a scoring to a model's earlier ones. */
export function saveScores(modelId: string, scores: Omit<Scores, 'scoredAt'>): Promise<void> {
  return write(async (transaction) => {
    const [models, store] = [transaction.objectStore('models'), transaction.objectStore('scores')];
    const entry = await models.get(modelId);
    if (!entry) return;
    const scoredAt = Date.now();
    await models.put({ ...entry, accuracy: scores.evaluation.windows.accuracy, changedAt: scoredAt });
    await store.put([{ ...scores, scoredAt }, ...((await store.get(modelId)) ?? [])], modelId);
  });
}

/** Every scoring of a model, the latest first. */
export async function loadScores(modelId: string): Promise<Scores[]> {
  return (await withDatabase((database) => database.get('scores', modelId))) ?? [];
}
