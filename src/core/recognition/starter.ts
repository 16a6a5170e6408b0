import { shippedEncoder } from '../features/encoder/encoder';
import type { Model } from '../model/model';

/** The model that ships with Kinemark. `npm run train-starter` makes it, and docs/model-card.md describes it. */
export async function loadStarter(): Promise<Model> {
  const [model, encoder] = await Promise.all([import('./starter-model.json'), shippedEncoder()]);
  return { ...(model.default as Model), encoder };
}
