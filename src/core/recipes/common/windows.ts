import type { MakeFeatureSet } from '../../features/feature-set';
import type { Framing } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import type { StreamName } from '../../recording/recording';
import { Windower, type WindowShape } from '../../recording/windower';

export function shapeOf(settings: Settings): WindowShape {
  const rateHz = Number(settings.rate);
  const size = Math.round(Number(settings.window) * rateHz);
  return { rateHz, size, step: Math.max(1, Math.round(size * (1 - Number(settings.overlap)))) };
}

/** The framing of a recipe that measures sliding windows. */
export function windowFraming(makeFeatureSet: MakeFeatureSet) {
  return (settings: Settings, streams: StreamName[]): Framing => {
    const shape = shapeOf(settings);
    const { names, measure } = makeFeatureSet(shape, streams);
    return { names, stored: (emit) => new Windower(shape, measure, emit) };
  };
}
