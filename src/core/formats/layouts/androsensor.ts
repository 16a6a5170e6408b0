import type { Layout } from './layout';

export const androSensor: Layout = {
  format: 'androsensor',
  title: 'AndroSensor',
  match: [{ header: /yyyymoddhhmisssss,/ }, { path: /_AndroSensor[^/]*$/i }],
  accUnit: 'm/s2',
  gyroUnit: 'rad/s',
  stamp: /Sensor_record_|_AndroSensor/gi,
};
