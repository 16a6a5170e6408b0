import type { Layout } from './layout';

const TITLE = /Data File Created By ActiGraph/i;

/** ActiLife's export of epochs. That of raw samples has an epoch period of zero. */
export const actigraphCounts: Layout = {
  format: 'actigraph-counts',
  title: 'ActiGraph',
  match: { preamble: TITLE, when: ({ preamble }) => /Epoch Period \S+ [0:]*[1-9]/i.test(preamble) },
  refusal:
    'it holds ActiGraph activity counts, one row for each epoch, and no raw motion. In ActiLife, export the raw data as CSV.',
};

export const actigraph: Layout = {
  format: 'actigraph',
  title: 'ActiGraph',
  match: { preamble: TITLE },
  // Where the axes are numbered, the first is the vertical one, which ActiGraph calls y.
  columns: { acc: [/^axis ?2$/i, /^axis ?1$/i, /^axis ?3$/i] },
  accUnit: 'g',
  gyroUnit: 'deg/s',
  gravity: 'included',
  stamp: /(RAW|-IMU)(?=\.csv)/,
};
