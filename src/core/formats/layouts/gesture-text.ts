import { NO_HEADER, type Layout, type Look } from './layout';

/** The share of the first rows in which three columns make a vector of about this length. */
function shareNear({ rows }: Look, first: number, length: number, slack: number): number {
  const lengths = rows.map((row) =>
    Math.hypot(...row.slice(first, first + 3).map((cell) => Number(cell.replace(',', '.')))),
  );
  return lengths.filter((one) => Math.abs(one - length) < slack).length / rows.length;
}

export const gestureText: Layout = {
  format: 'gesture-text',
  title: 'gesture text',
  match: {
    header: NO_HEADER,
    when: (look) =>
      look.rows[0]?.findLastIndex(Boolean) === 6 &&
      shareNear(look, 4, 11, 6) > 0.5 &&
      shareNear(look, 1, 11, 6) <= 0.5 &&
      shareNear(look, 1, 1, 0.1) < 0.8,
  },
  headings: ['time', 'gyro_x', 'gyro_y', 'gyro_z', 'acc_x', 'acc_y', 'acc_z'],
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  gravity: 'included',
  trust: 'loose',
  keepsGaps: true,
};
