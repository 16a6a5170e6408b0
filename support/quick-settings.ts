import type { Settings } from '../src/core/model/settings';

const NETWORK = { channels: 8, dense: 16, epochs: 12, patience: 12, batch: 16, 'learning-rate': 0.01 };

/** For tests: settings that make each recipe small and quick. */
export const QUICK_SETTINGS: Record<string, Settings> = {
  'gmm-hmm': {},
  template: {},
  gesture: { centres: 16, states: 5 },
  forest: { trees: 10 },
  cnn: NETWORK,
  'cnn-lstm': { ...NETWORK, lstm: 8, overlap: 0.8, dropout: 0, 'learning-rate': 0.005 },
  'pca-gmm-hmm': { components: 4, gaussians: 1, 'label-gaussians': 1 },
  'gaussian-hmm': {},
};
