import type { Layout } from './layout';

export const geneActiv: Layout = {
  format: 'geneactiv',
  title: 'GENEActiv',
  match: { preamble: /^Device Type\W+GENEActiv/im, row: /^\d/ },
  headings: ['time', 'x', 'y', 'z'],
  accUnit: 'g',
  gravity: 'included',
  captions: { from: 'preamble', subject: /^Subject Code[,;\t]([^,;\t\n]+)/im },
};
