import type { Layout } from './layout';

/** UCI's Heterogeneity Human Activity Recognition. Arrival_Time is when a batch of samples reached the app. */
export const hhar: Layout = {
  format: 'hhar',
  title: 'HHAR',
  match: { header: /arrivaltime,creationtime,x,y,z,/ },
  counters: [{ heading: /^creation.?time$/i, ticksHz: 1e9 }],
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  gravity: 'included',
  labelCodes: { null: '' },
};
