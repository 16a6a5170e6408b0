import { roughWorkspace } from '../../../kernels/extra/rough';
import { convolution, dense } from '../../learning/network/convolution';
import { dropout } from '../../learning/network/dropout';
import { lstm } from '../../learning/network/lstm';
import { Network, type Architecture } from '../../learning/network/network';
import type { Settings } from '../../model/settings';
import { shapeOf } from '../common/windows';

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

/** Training is nearly all large products, so it takes the rough ones. Recognising is always exact. */
export function networkToTrain(architecture: Architecture, settings: Settings): Network {
  return new Network(architecture, Number(settings.batch), roughWorkspace);
}
