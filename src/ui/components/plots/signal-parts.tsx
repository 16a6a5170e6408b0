// What the plots of a recording and of live motion share.
import type { StreamName } from '../../../core/recording/recording';
import '../../styles/charts.css';

/** `least` is the smallest range drawn, so that a still phone shows as flat and not as magnified noise. */
export const STREAMS: Record<StreamName, { title: string; least: number }> = {
  acc: { title: 'Acceleration, m/s²', least: 2 },
  gyro: { title: 'Rotation, rad/s', least: 1 },
  gravity: { title: 'Gravity, m/s²', least: 10 },
  back: { title: 'Back, m/s²', least: 10 },
  thigh: { title: 'Thigh, m/s²', least: 10 },
};

// These read on both themes. The dashes tell the axes apart without their colours.
export const AXES = [
  { name: 'x', stroke: '#e2603f', dash: [] },
  { name: 'y', stroke: '#18998b', dash: [7, 2] },
  { name: 'z', stroke: '#5b7cf0', dash: [2, 2] },
];

export function SignalHead({ title }: { title: string }) {
  return (
    <div className="signal-head">
      {title}
      {AXES.map(({ name, stroke, dash }) => (
        <span key={name}>
          <svg width="16" height="2">
            <path d="M0 1h16" stroke={stroke} strokeWidth="2" strokeDasharray={dash.join(' ') || undefined} />
          </svg>
          {name}
        </span>
      ))}
    </div>
  );
}
