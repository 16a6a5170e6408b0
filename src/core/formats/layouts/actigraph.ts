import { startIn } from '../table/date-time';
import type { Facts, Layout, Look } from './layout';

const TITLE = /Data (Table )?File Created By ActiGraph/i;

/** Its title says in which order its dates have their parts. */
function startOf({ preamble }: Look): Partial<Facts> {
  const order =
    /date format (\S+)/
      .exec(preamble)?.[1]
      .match(/y+|M+|d+/g)
      ?.map(([letter]) => letter) ?? [];
  const parts = /Start Date (\S+)/.exec(preamble)?.[1].match(/\d+/g) ?? [];
  const date = [...'yMd'].map((letter) => parts[order.indexOf(letter)]).join('-');
  return {
    start: /^\d{4}-/.test(date) ? startIn(`${date} ${/Start Time ([\d:]+)/.exec(preamble)?.[1]}`) : undefined,
  };
}

/** ActiLife's export of epochs. That of raw samples has an epoch period of zero. */
export const actigraphCounts: Layout = {
  format: 'actigraph-counts',
  title: 'ActiGraph',
  match: {
    preamble: TITLE,
    when: ({ preamble }) => /Data Table File|Epoch (Period|Length) \S+ [0:]*[1-9]/i.test(preamble),
  },
  refusal:
    'it holds ActiGraph activity counts, one row for each epoch, and no raw motion. In ActiLife, export the raw data as CSV.',
};

export const actigraph: Layout = {
  format: 'actigraph',
  title: 'ActiGraph',
  match: { preamble: TITLE },
  // Where the axes are numbered, the first is the vertical one, which ActiGraph calls y.
  columns: { acc: [/^axis ?2$/i, /^axis ?1$/i, /^axis ?3$/i] },
  accUnit: 'g',
  gyroUnit: 'deg/s',
  gravity: 'included',
  details: startOf,
  stamp: /(RAW|-IMU)(?=\.csv)/,
};
