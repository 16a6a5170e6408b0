import { NO_HEADER, type Layout } from './layout';

/** The E4's ACC.csv. Its first row has the start in every column, and its second the rate. */
export const empatica: Layout = {
  format: 'empatica-e4',
  title: 'Empatica',
  match: {
    header: NO_HEADER,
    row: /^(1\d{9}(?:[.,]\d+)?),\1,\1$/,
    when: ({ rows }) => new Set(rows[1]).size === 1,
  },
  captionRows: 2,
  accScale: 64,
  gravity: 'included',
  details: ({ rows }) => ({
    start: { epochSeconds: parseFloat(rows[0][0]) },
    rateHz: parseFloat(rows[1][0]) || undefined,
  }),
};
