import { encodedFeatures } from '../../features/encoded';
import type { Encoder } from '../../features/encoder/encoder';
import { motionFeatures } from '../../features/motion';
import type { Framing } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import type { StreamName } from '../../recording/recording';
import { windowFraming } from '../common/windows';

export function framing(settings: Settings, streams: StreamName[], encoder?: Encoder): Framing {
  const gravityFor = settings.orientation === 'free' ? 'encoder' : 'orientation';
  return windowFraming((shape) =>
    encoder ? encodedFeatures(shape, streams, encoder, gravityFor) : motionFeatures(shape, streams),
  )(settings, streams);
}
