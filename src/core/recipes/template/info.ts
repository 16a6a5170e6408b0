import type { RecipeInfo } from '../../model/recipe';
import { whole } from '../../model/settings';

/**
 * A stored trial is known to be one of the model's gestures. A try in the app may be a new one, and is held to this
 * share of the threshold.
 */
export const OPEN_SET_SHARE = 0.5;

export const template: RecipeInfo = {
  name: 'template',
  title: 'Gestures',
  advice: 'For short movements, such as a wave or a circle. One example of each is enough.',
  capture: 'burst',
  adapts: false,
  learnsFromOne: true,
  settings: [
    whole('templates', 'Most templates', 'The examples that are kept of each gesture.', 100, 1, 1000),
  ],
  load: () => import('./recipe'),
};
