import { convolution, dense } from '../../models/network/convolution';
import { dropout } from '../../models/network/dropout';
import { lstm } from '../../models/network/lstm';
import type { Architecture } from '../../models/network/network';
import type { Scaling } from '../../models/scaling';
import type { Settings } from '../settings';
import { shapeOf } from '../windows';

/** Three convolutions, an LSTM if the settings have one, and a dense layer. */
export function architectureOf(settings: Settings, channels: number, labels: number): Architecture {
  const kernels = [settings['first-kernel'], settings.kernel, settings.kernel].map(Number);
  const drop = dropout(Number(settings.dropout));
  return {
    input: { steps: shapeOf(settings).size, channels },
    layers: [
      ...kernels.map((kernel) => convolution(kernel, Number(settings.channels))),
      ...(settings.lstm === undefined ? [] : [lstm(Number(settings.lstm)), drop]),
      dense(Number(settings.dense)),
      drop,
      dense(labels, 'linear'),
    ],
  };
}

/** Writes a window's samples, z-scored by channel, into a network's input. */
export function loadWindow(
  values: Float32Array,
  { means, spreads }: Scaling,
  into: Float32Array,
  offset: number,
): void {
  for (let at = 0; at < values.length;) {
    for (let c = 0; c < means.length; c++, at++) into[offset + at] = (values[at] - means[c]) / spreads[c];
  }
}
