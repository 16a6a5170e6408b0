import { parseNumber } from '../table/cells';
import type { Facts, Layout, Look } from './layout';

const TIMES = 'meta/time.csv';

const numberIn = (cell = '') => parseNumber(cell, cell.includes(',') ? ',' : '.');

/** Its own times stand still through a pause. Each start has a row: the event, that time, the system's, and that in words. */
function clockOf({ sides }: Look): Partial<Facts> {
  const rows = sides[TIMES]?.filter(([event]) => event === 'START') ?? [];
  const starts = rows
    .map(([, own, system]) => ({ seconds: numberIn(own), epochSeconds: numberIn(system) }))
    .filter(({ seconds, epochSeconds }) => seconds >= 0 && epochSeconds > 1e9 && epochSeconds < 4.1e9);
  if (starts.length === 0) return {};
  const [, sign, hours, minutes] = /(?:UTC|GMT)([+-])(\d\d):?(\d\d)$/.exec(rows[0][3] ?? '') ?? [];
  const utcOffsetMinutes = sign ? Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) + 0 : undefined;
  return { starts, utcOffsetMinutes, keepsGaps: starts.length > 1 };
}

export const phyphox: Layout = {
  format: 'phyphox',
  title: 'phyphox',
  match: { header: /^times,((linear)?acceleration)?xms2,|^times,gyroscopexrads,/ },
  sideFiles: [TIMES],
  details: clockOf,
};
