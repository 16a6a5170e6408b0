import type { Model } from '../../core/model/model';
import { makeChange } from './history';

/** Replaces a model by one that counts differently and labels motion as it did, so its scores still hold. */
export async function amendModel(id: string, model: Model): Promise<void> {
  await makeChange(`Changed how “${model.name}” counts.`, async (draft) => {
    if (await draft.editModel(id, () => ({ createdAt: Date.now() })))
      await draft.replace('parameters', id, model);
  });
}
