import type { Model } from '../model/model';

/** The model that ships with Kinemark. `npm run train-starter` makes it, and docs/model-card.md describes it. */
export async function loadStarter(): Promise<Model> {
  return (await import('./starter-model.json')).default as Model;
}
