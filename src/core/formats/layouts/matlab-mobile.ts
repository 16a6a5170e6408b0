import type { Layout } from './layout';

export const matlabMobile: Layout = {
  format: 'matlab-mobile',
  title: 'MATLAB Mobile',
  match: { path: /sensorlog_(accel|angvel)[^/]*$/i, header: /^timestamp,x,y,z,$/ },
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  gravity: 'included',
  stamp: /sensorlog(_accel)?/i,
};
