import { convolution, dense } from '../../models/network/convolution';
import { dropout } from '../../models/network/dropout';
import { lstm } from '../../models/network/lstm';
import type { Architecture } from '../../models/network/network';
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
