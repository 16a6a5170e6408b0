import type { RecipeInfo } from '../../model/recipe';
import { whole } from '../../model/settings';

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
