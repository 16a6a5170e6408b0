import { LIMITS } from '../../base/limits';
import type { Layout } from './layout';

/** An annotation runs from the general to the particular, so one too long for a label loses its start. */
function shortened(annotation: string): string {
  const parts = annotation.split(';');
  while (parts.length > 2 && parts.join(';').length > LIMITS.labelCharacters) parts.shift();
  return parts.join(';').slice(0, LIMITS.labelCharacters);
}

export const capture24: Layout = {
  format: 'capture-24',
  title: 'Capture-24',
  match: {
    header: /^time,x,y,z,annotation,$/,
    when: ({ path, rows }) => /(^|\/)P\d{3}\b[^/]*$/.test(path) || rows.some((row) => /;MET /.test(row[4])),
  },
  headings: ['time', 'x', 'y', 'z', 'activity'],
  accUnit: 'g',
  gravity: 'included',
  relabel: shortened,
  captions: { from: 'path', subject: /(?:^|\/)(P\d{3})\b[^/]*$/ },
};
