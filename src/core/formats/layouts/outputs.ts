import type { Layout } from './layout';

/** What Kinemark itself writes that is no recording. In a folder or zip, all of it is passed over in silence. */

export const outputs: Layout = {
  format: 'kinemark-output',
  title: 'Kinemark',
  match: [
    { header: /^recording,(trial,)?subject,start,end,(label|activity),/ },
    { header: /^(?!.*z)(\w+,){0,2}start,end,(\w+,)?activity,/ },
  ],
  refusal:
    'it is a table of features or of intervals, and holds no motion. To label a recording with intervals, give both (--intervals).',
};

/** A folder that has all of `marks` is a report, and these are its files. Recordings may lie beside them. */
export const REPORTS = [
  {
    marks: ['per-label.csv', 'confusion.csv'],
    files:
      /^(accuracy|per-(label|subject|recording)|confusion|minutes|transitions|emission-means|likelihood|decoded-sequence|features|embedding|data|glossary)\.csv$|^hmm\.json$/,
  },
  { marks: ['days.csv', 'hours.csv', 'bouts.csv'], files: /^(days|hours|bouts)\.csv$/ },
];
