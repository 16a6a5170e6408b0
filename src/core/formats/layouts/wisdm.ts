import { NO_HEADER, type Layout } from './layout';

export const wisdm: Layout = {
  format: 'wisdm',
  title: 'WISDM',
  match: { header: NO_HEADER, row: /^\d+,[a-z]+,(\d{10,}|0)(,-?[\d.]+(e-?\d+)?){3},?$/i },
  headings: ['subject', 'activity', 'time', 'x', 'y', 'z'],
  counters: [{ heading: /^time$/, ticksHz: 1e9, zeroIsMissing: true }],
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  trust: 'loose',
  // The set of 2019 has letters for its activities.
  // prettier-ignore
  labelCodes: {
    a: 'walking', b: 'jogging', c: 'stairs', d: 'sitting', e: 'standing', f: 'typing', g: 'brushing teeth',
    h: 'eating soup', i: 'eating chips', j: 'eating pasta', k: 'drinking', l: 'eating a sandwich', m: 'kicking',
    o: 'playing catch', p: 'dribbling', q: 'writing', r: 'clapping', s: 'folding clothes',
  },
};
