import type { Layout } from './layout';

/** MbientLab's MetaBase. Each sensor's `elapsed` starts at its own first sample, so only `epoch` lines them up. */
export const metaMotion: Layout = {
  format: 'metamotion',
  title: 'MetaMotion',
  match: { header: /^epoch?ms,time[a-z]*\d*,elapseds,xaxis/ },
  counters: [{ heading: /^epoch? ?\(ms\)/i, ticksHz: 1e3 }],
  stamp: /(MetaWear)?_?\d{4}-\d\d-\d\dT\d\d\.\d\d\.\d\d.*/i,
};
