import { xyz, type Layout } from './layout';

/** SensorLog, on an iPhone or an Apple Watch. Core Motion's rotation rate has the gyroscope's bias taken out. */
export const sensorLog: Layout = {
  format: 'sensorlog',
  title: 'SensorLog',
  match: { header: /(^|,)(accelerometeracceleration|motionuseracceleration)x/ },
  columns: { gyro: xyz(/^motionRotationRate#/) },
  ignore: /^(location|pedometer|altimeter|battery|avAudio|IP_|deviceOrientation|activity[A-Z]|ML_)/,
  accUnit: 'g',
  gyroUnit: 'rad/s',
  sign: 'ios',
  stamp: /my_iOS_device|Apple Watch/i,
  details: ({ headings }) => ({
    caution: headings.some((heading) => /^activity(\(txt\))?$/.test(heading))
      ? `SensorLog's "activity" column is the phone's own guess. For other labels, map their column or give one (--column activity=NAME, --label).`
      : undefined,
  }),
};
