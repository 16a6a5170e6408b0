import type { StreamName } from '../../recording/recording';

/** A phone's streams if it has `acc`, and otherwise the body-worn ones. */
export function phoneOrBody(available: StreamName[]): StreamName[] {
  const worn = (stream: StreamName) => stream === 'back' || stream === 'thigh';
  return available.filter((stream) => worn(stream) !== available.includes('acc'));
}

/** The streams that move: `acc` and `gyro` on a phone, or the body-worn accelerometers. */
export function movingStreams(available: StreamName[]): StreamName[] {
  return phoneOrBody(available).filter((stream) => stream !== 'gravity');
}
