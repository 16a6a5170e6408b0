import type { Layout } from './layout';

/** A file's folder and name: `wlk_7/sub_12.csv`. */
const TRIAL = /(?<=^|\/)(dws|ups|sit|std|wlk|jog)_\d+\/sub_\d+\.csv(?:\.gz)?$/i;

export const motionSense: Layout = {
  format: 'motionsense',
  title: 'MotionSense',
  match: [
    { header: /^(?=(.*,)?useraccelerationx,)(.*,)?rotationratex,/ },
    { path: TRIAL, header: /(^|,)x,/ },
  ],
  rateHz: 50,
  accUnit: 'g',
  gyroUnit: 'rad/s',
  sign: 'ios',
  labelCodes: {
    dws: 'downstairs',
    ups: 'upstairs',
    sit: 'sitting',
    std: 'standing',
    wlk: 'walking',
    jog: 'running',
  },
  // A file moved out of its folder has lost its label, but its name still gives the person.
  captions: { from: 'path', label: TRIAL, subject: /(?:^|\/)(sub_\d+)\.[^/]*$/i },
  pairsBy: TRIAL,
};
