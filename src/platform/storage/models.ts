import { InputError } from '../../core/base/errors';
import type { Model } from '../../core/model/model';
import { loadStarter } from '../../core/recognition/starter';
import { withDatabase, write, type Writing } from './database';
import { newId, STARTER_ID, type ModelEntry, type Scores } from './entries';

export async function putModel(transaction: Writing, entry: ModelEntry, model: Model) {
  await transaction.objectStore('models').put(entry);
  await transaction.objectStore('parameters').put(model, entry.id);
  // They were the scores of whatever had this id before.
  await transaction.objectStore('scores').delete(entry.id);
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

/** The model under the name, and with the threshold, that its owner last gave it. */
export async function loadModel(id: string): Promise<Model> {
  if (id === STARTER_ID) return { ...(await loadStarter()), name: 'Starter model' };
  const [entry, model] = await withDatabase((database) =>
    Promise.all([database.get('models', id), database.get('parameters', id)]),
  );
  if (!entry || !model) throw new InputError('That model has been deleted. Choose another under Models.');
  return { ...model, name: entry.name, unknownAbove: entry.unknownAbove ?? model.unknownAbove };
}

export function saveScores(modelId: string, scores: Scores): Promise<void> {
  return write(async (transaction) => {
    const models = transaction.objectStore('models');
    const entry = await models.get(modelId);
    if (!entry) return;
    await models.put({ ...entry, accuracy: scores.evaluation.windows.accuracy, changedAt: Date.now() });
    await transaction.objectStore('scores').put(scores, modelId);
  });
}

export function loadScores(modelId: string): Promise<Scores | undefined> {
  return withDatabase((database) => database.get('scores', modelId));
}
