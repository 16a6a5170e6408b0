import type { RecipeInfo } from '../../model/recipe';
import { whole } from '../../model/settings';
import { gaussians, stopping, windows } from '../common/settings';

export const pcaGmmHmm: RecipeInfo = {
  name: 'pca-gmm-hmm',
  title: 'Classic PCA and GMM-HMM',
  advice: 'To check a notebook against: 163 features and PCA. Fair on whole trials, weak on single windows.',
  capture: 'continuous',
  adapts: false,
  settings: [
    ...windows(2, 0.75, 100),
    whole('components', 'Principal components', 'The dimensions that PCA keeps.', 40, 1, 163),
    gaussians(4),
    whole('label-states', 'States a label', "In each label's own HMM, which judges whole trials.", 3, 1, 20),
    whole('label-gaussians', 'Gaussians in those', "For each state of a label's own HMM.", 3, 1, 32),
    ...stopping(800, 0.001),
  ],
  load: () => import('./recipe'),
};
