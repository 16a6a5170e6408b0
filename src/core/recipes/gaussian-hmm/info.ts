import type { RecipeInfo } from '../../model/recipe';
import { stay, stopping, windows } from '../common/settings';

export const gaussianHmm: RecipeInfo = {
  name: 'gaussian-hmm',
  title: 'Classic Gaussian HMM',
  advice: 'To teach with: the simplest HMM, trained without labels. It tends to confuse quiet activities.',
  capture: 'continuous',
  adapts: false,
  settings: [...windows(3, 0.5, 100), stay(0.9), ...stopping(200, 0.001)],
  load: () => import('./recipe'),
};
