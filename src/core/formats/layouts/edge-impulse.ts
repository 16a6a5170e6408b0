import { baseName, withoutExtension } from '../file-name';
import type { Layout, Look } from './layout';

export const UNLABELLED = 'unlabelled';

/** Edge Impulse names a file `label.anything.csv`. Our exports escape what a file name cannot hold. */
function labelInPrefix({ path }: Look): { label?: string } {
  const prefix = /^([^.]+)\./.exec(withoutExtension(baseName(path)))?.[1];
  const label = prefix?.replace(/%([0-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return { label: label === UNLABELLED ? '' : label };
}

export const edgeImpulse: Layout = {
  format: 'edge-impulse',
  title: 'Edge Impulse',
  match: { header: /^timestamp,accx,accy,accz,/, when: ({ headings }) => headings[1] === 'accX' },
  details: labelInPrefix,
};

/** Its web page for phones, which writes the browser's beta, gamma and alpha as gyroX, gyroY and gyroZ. */
export const edgeImpulsePhone: Layout = {
  ...edgeImpulse,
  match: { header: /^timestamp,accx,accy,accz,gyrox,gyroy,gyroz,yaw,pitch,roll,$/ },
  columns: { gyro: [/^gyroZ/, /^gyroX/, /^gyroY/] },
  accUnit: 'm/s2',
  gyroUnit: 'deg/s',
  gravity: 'included',
  signInDoubt:
    "Edge Impulse's phone client keeps the browser's own sign, and does not say which browser it was",
};
