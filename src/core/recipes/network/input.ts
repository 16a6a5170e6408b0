import type { Scaling } from '../../learning/scaling';
import type { Random } from '../../math/random';
import type { StreamName } from '../../recording/recording';

// Motion is compressed from this share of its spread upward. On a straight scale, the sway that tells standing from
// sitting is lost beside a stride.
const KNEE = 1 / 30;
const COMPRESSED_SPREAD = Math.asinh(1 / KNEE);

// In training, each window is made this much stronger or weaker, and tilted by about ten degrees (in m/s²), as another
// person's would be. Otherwise the network learns the angle at which each person wore the phone.
const GAIN_SPREAD = 0.1;
const TILT_SPREAD = 1.7;

// Where the phone hardly tilted in training, its tilt is not magnified, and less is added.
const LEAST_TILT_SCALE = 2.4;

/** Writes a window's samples into a network's input. `random` is given while training. */
export type LoadWindow = (values: Float32Array, into: Float32Array, offset: number, random?: Random) => void;

export function windowLoader({ means, spreads }: Scaling, streams: readonly StreamName[]): LoadWindow {
  const channels = means.length;
  return (values, into, offset, random) => {
    for (let c = 0; c < channels; c++) {
      const stream = streams[Math.floor(c / 3)];
      const moving = stream === 'acc' || stream === 'gyro';
      const spread = moving ? spreads[c] : Math.max(spreads[c], LEAST_TILT_SCALE);
      const gain = Math.exp(GAIN_SPREAD * (random?.normal() ?? 0)) / spread;
      if (moving) {
        for (let at = c; at < values.length; at += channels) {
          into[offset + at] = Math.asinh((gain * values[at]) / KNEE) / COMPRESSED_SPREAD;
        }
      } else {
        const centre =
          means[c] + TILT_SPREAD * Math.min(1, spreads[c] / LEAST_TILT_SCALE) * (random?.normal() ?? 0);
        for (let at = c; at < values.length; at += channels) into[offset + at] = gain * (values[at] - centre);
      }
    }
  };
}
