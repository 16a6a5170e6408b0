import { xyz, type Layout } from './layout';

/** Consensys. The low-noise accelerometer clips at 2 g, so the wide-range one is read where there are both. */
export const shimmer: Layout = {
  format: 'shimmer',
  title: 'Shimmer',
  match: { header: /accel(ln|wr)xcal/ },
  columns: { acc: xyz(/Accel_WR_#_CAL/), gyro: xyz(/Gyro_#_CAL/) },
  ignore: /_UNCAL\b|_RAW\b|_Event_Marker/i,
  accUnit: 'm/s2',
  gyroUnit: 'deg/s',
  gravity: 'included',
  stamp: /_Session\d+_.*_Calibrated_(SD|PC)/i,
};
