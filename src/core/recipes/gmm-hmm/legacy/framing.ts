import { encodedFeatures } from './features';
import type { Encoder } from './encoder';
import { motionFeatures } from '../../../features/motion';
import type { Framing, Measuring } from '../../../model/recipe';
import type { Settings } from '../../../model/settings';
import type { StreamName } from '../../../recording/recording';
import { windowFraming } from '../../common/windows';

export function framing(settings: Settings, streams: StreamName[], { encoder }: Measuring = {}): Framing {
  const gravityFor = settings.orientation === 'free' ? 'encoder' : 'orientation';
  return windowFraming((shape) =>
    encoder
      ? encodedFeatures(shape, streams, encoder as Encoder, gravityFor)
      : motionFeatures(shape, streams),
  )(settings, streams);
}
