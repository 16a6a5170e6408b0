import type { Layout } from './layout';

export const hyperImu: Layout = {
  format: 'hyperimu',
  title: 'HyperIMU',
  match: { preamble: /^@ ?HyperIMU/im },
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  stamp: /^HIMU/,
};
