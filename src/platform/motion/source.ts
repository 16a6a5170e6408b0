import type { Sample } from '../../core/recording/recording';

/** Why a phone gives no motion. */
export type SensorFault =
  | 'insecure-page'
  | 'unsupported'
  | 'needs-permission'
  | 'denied'
  | 'denied-on-ios'
  | 'blocked-by-brave'
  | 'no-sensor'
  | 'silent';

export interface MotionListener {
  /** `time` is in seconds on the page's clock, and always increases. */
  onSample(sample: Sample): void;
  onFault(fault: SensorFault): void;
}

/** The sensor, the simulator or a replay. Calling it starts the flow; calling what it returns ends it. */
export type MotionSource = (listener: MotionListener) => () => void;
