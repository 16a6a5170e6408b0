import type { RecipeInfo } from '../../model/recipe';
import { choice, whole } from '../../model/settings';
import { smoothing, windows } from '../common/settings';

export const forest: RecipeInfo = {
  name: 'forest',
  title: 'Random forest',
  advice:
    'For data from many people, and to see which features matter. Best with default features and smoothing.',
  capture: 'continuous',
  adapts: false,
  settings: [
    ...windows(2, 0.5, 50),
    whole('trees', 'Trees', 'More are steadier, slower and larger.', 100, 1, 2000),
    choice('features', 'Features', '"classic" is nine for each axis; "default" is the standard recipe\'s.', [
      'classic',
      'default',
    ]),
    ...smoothing,
  ],
  load: () => import('./recipe'),
};
