import { NO_HEADER, type Layout } from './layout';

/** OmGui's CSV: the time, acceleration, and from an AX6 rotation. Others write such rows too. */
export const axivity: Layout = {
  format: 'axivity',
  title: 'Axivity',
  match: {
    header: NO_HEADER,
    preamble: /^$/,
    row: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3,4}((,-?\d+(\.\d+)?(e-\d+)?){3}){1,2}$/i,
  },
  accUnit: 'g',
  gyroUnit: 'deg/s',
  gravity: 'included',
  fixedOrder: true,
  trust: 'loose',
};
