import { type Facts, type Layout, type Look } from './layout';

const STREAMS = ['acc', 'gyro', 'gravity', 'back', 'thigh'].map(
  (name) => `(${name}_x,${name}_y,${name}_z,)?`,
);
const HEADER = new RegExp(`^time,${STREAMS.join('')}activity,subject(,labelled_by)?(,recording)?$`);

/** We start at 0, and spell each number in the one shortest way. Most programs write `0.0` or `1.50` somewhere. */
function isOurs({ headings, rows, preamble }: Look): boolean {
  if (preamble !== '' || rows[0]?.[0] !== '0' || !HEADER.test(headings.join(','))) return false;
  const numbers = headings.indexOf('activity');
  return rows.every((row) =>
    row.slice(0, numbers).every((cell) => cell === '' || String(Number(cell)) === cell),
  );
}

/**
 * Anyone may write our header. With gravity in columns of its own, it can mean only one thing. We leave those columns
 * empty in a file whose motion alone would mislead.
 */
function trustIn({ headings, rows }: Look): Partial<Facts> {
  const gravity = headings.indexOf('gravity_x');
  return { trust: gravity < 0 ? 'loose' : rows[0][gravity] === '' ? 'certain' : 'stated' };
}

export const kinemark: Layout = {
  format: 'plain-csv',
  title: 'plain CSV',
  match: { when: isOurs },
  own: true,
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  gravity: 'excluded',
  trust: 'loose',
  details: trustIn,
};

/** A `recording` column is written where a recording has gaps, so its steps may be too long to show their unit. */
export const kinemarkWithGaps: Layout = {
  ...kinemark,
  match: { header: /,recording,$/, when: isOurs },
  counters: [{ heading: /^time$/, ticksHz: 1 }],
};
