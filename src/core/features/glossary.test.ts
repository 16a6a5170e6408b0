import { expect, test } from 'vitest';
import { madeUpTrials } from '../../../support/motion';
import { featureTable } from '../training/feature-table';
import { meaningOf } from './glossary';

test.each(['gmm-hmm', 'forest', 'pca-gmm-hmm', 'gaussian-hmm'])(
  'each feature of %s has a line of its own',
  async (recipe) => {
    const { names } = await featureTable(madeUpTrials(['walking'], 1, { seconds: 4 }), { recipe });
    expect(
      names.filter((name) => !/^[A-Z][^%@$]+\.$/.test(meaningOf(name)) || /undefined/.test(meaningOf(name))),
    ).toEqual([]);
    expect(new Set(names.map(meaningOf)).size).toBe(names.length);
  },
);

test.each([
  ['accel_x_percentile_25', 'The 25th percentile of acceleration along x.'],
  [
    'gyro_main_log_spread',
    'The log of the standard deviation of rotation rate along its direction of most motion.',
  ],
  ['acc_y_gyro_z_corr', 'The correlation between acceleration along y and rotation rate along z.'],
  ['probability_walking', "The encoder's probability that the window is walking."],
  ['heart_rate', ''],
])('%s', (name, meaning) => {
  expect(meaningOf(name)).toBe(meaning);
});
