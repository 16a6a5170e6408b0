import type { Layout } from './layout';

export const harth: Layout = {
  format: 'harth',
  title: 'HARTH',
  // Our own export of such a recording has `time` and `activity`, and is in m/s².
  match: { header: /^(?=.*(back|thigh)x)(.*,)?(timestamp|label),/ },
  rateHz: 50,
  accUnit: 'g',
  // Others borrow the layout for m/s².
  trust: 'loose',
  // prettier-ignore
  labelCodes: {
    1: 'walking', 2: 'running', 3: 'shuffling', 4: 'upstairs', 5: 'downstairs', 6: 'standing', 7: 'sitting',
    8: 'lying', 13: 'cycling', 14: 'cycling', 130: 'cycling', 140: 'cycling',
  },
  captions: { from: 'path', subject: /(?:^|\/)([^/]+?)(?:\.(?:csv|tsv|txt|dat|xlsx?))?(?:\.gz)?$/i },
};
