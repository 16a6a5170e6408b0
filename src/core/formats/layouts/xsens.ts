import { xyz, type Layout } from './layout';

/** MT Manager's text export. Free acceleration is along the Earth's axes, so the sensor's own is read if it is there. */
export const xsensMt: Layout = {
  format: 'xsens-mt',
  title: 'Xsens',
  match: { preamble: /^\/\//m, header: /^(packet)?counter,/ },
  columns: { acc: xyz(/^Acc_#$/) },
  counters: [
    { heading: /^SampleTimeFine$/i, ticksHz: 1e4, wrapsAt: 2 ** 32 },
    { heading: /^(Packet)?Counter$/i, ticksHz: 'rate', wrapsAt: 2 ** 16 },
  ],
  ignore: /^(UTC_.*|Year|Month|Day|Second|(Vel|Ori)Inc_.*|StatusWord)$/i,
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  stamp: /^MT_[\w-]*_[\dA-F]{8}/,
};

/** The DOT has the same headings, for other units. */
export const xsensDot: Layout = {
  format: 'xsens-dot',
  title: 'Xsens DOT',
  match: { header: /^packetcounter,sampletimefine,/ },
  columns: xsensMt.columns,
  counters: [{ heading: /^SampleTimeFine$/i, ticksHz: 1e6, wrapsAt: 2 ** 32 }],
  accUnit: 'm/s2',
  gyroUnit: 'deg/s',
  trust: 'loose',
};
