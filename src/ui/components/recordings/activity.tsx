import type { CSSProperties, ReactNode } from 'react';
import { labelColour } from '../../../core/charts/colours';
import { UNKNOWN } from '../../../core/recording/labels';
import { capitalised, trueLabel } from '../../format';

const head = (x: number, y: number) => `M${x - 1.1} ${y}a1.1 1.1 0 1 0 2.2 0a1.1 1.1 0 1 0-2.2 0`;
const STAIRS = 'M3 20h5v-5h5v-5h5V5h3';

/** Strokes on a grid of 24. */
const DRAWINGS = new Map([
  [
    'still',
    'M8.5 3h7A1.5 1.5 0 0 1 17 4.5v15a1.5 1.5 0 0 1-1.5 1.5h-7A1.5 1.5 0 0 1 7 19.5v-15A1.5 1.5 0 0 1 8.5 3M10.4 9.5v5M13.6 9.5v5',
  ],
  ['standing', `${head(12, 3.8)}M12 8v6.5M10.3 21.5 12 14.5l1.7 7M8 14l1.2-5.2L12 8l2.8.8L16 14`],
  [
    'walking',
    `${head(13.2, 3.8)}M12.5 8l-1 6 3 3 1 4.5M11.5 14l-1.2 3.8-2.8 3.7M7.5 13l1-3.2 4-1.8 2 3.5 3 1.3`,
  ],
  ['running', `${head(16, 4)}M14 8l-3 5.5 4 2.5-1.5 5M11 13.5 8.5 17.5 4 17M6.5 10 9.5 7.3 14 8l2 3.5 4 .3`],
  [
    'jumping',
    `${head(12, 4)}M12 8.5v5M5.5 4 8.5 8l3.5.5 3.5-.5 3-4M6.5 18.5 9 15l3-1.5 3 1.5 2.5 3.5M10 21.5h4`,
  ],
  [
    'shaking',
    'M10 4.5h4A1.5 1.5 0 0 1 15.5 6v12a1.5 1.5 0 0 1-1.5 1.5h-4A1.5 1.5 0 0 1 8.5 18V6A1.5 1.5 0 0 1 10 4.5M5 7.5l-2 3 2 3-2 3M19 7.5l2 3-2 3 2 3',
  ],
  ['sitting', `${head(10, 3.8)}M10 8v6.5h6V21M10 8.5l2.5 3H16M6 10v8h6.5M7.5 18v3`],
  ['lying', `${head(5, 12)}M9 13h12M9.5 13l4-3 3 1M2.5 17h19M3.5 17v3M20.5 17v3`],
  [
    'cycling',
    `${head(15.5, 4.5)}M2 17a3.5 3.5 0 1 0 7 0 3.5 3.5 0 1 0-7 0M15 17a3.5 3.5 0 1 0 7 0 3.5 3.5 0 1 0-7 0M12 18v-4l-3-2.5L13 8l2.5 3H18`,
  ],
  ['upstairs', `${STAIRS}M4 10l5-5M5 5h4v4`],
  ['downstairs', `${STAIRS}M9 5l-5 5M4 6v4h4`],
  ['circle', 'M19.5 12a7.5 7.5 0 1 1-2.6-5.7L19 8.3M19.3 3.8v4.7h-4.7'],
  ['wave', 'M3 12c1.5-6 4.5-6 6 0s4.5 6 6 0 4.5-6 6 0'],
  ['zigzag', 'M5 5h13L6 19h13M16 16l3 3-3 3'],
]);

/** `B3` for `beat3`, `Sw` for `swimming`, `PU` for `push ups`. */
function monogram(label: string): string {
  if (label === UNKNOWN) return '?';
  const [first, second = ''] = label;
  const last = /\d$/.exec(label.slice(1))?.[0] ?? /[ _-](.)/u.exec(label)?.[1].toUpperCase();
  return first.toUpperCase() + (last ?? (/[a-z]/.test(second) ? second : ''));
}

/** Gives an element, and all within it, an activity's colour as `--activity`. */
export const tint = (label: string) => ({ '--activity': labelColour(trueLabel(label)) }) as CSSProperties;

export function ActivityIcon({ label }: { label: string }) {
  const drawing = DRAWINGS.get(trueLabel(label));
  return (
    <span
      className="activity-icon"
      style={tint(label)}
      data-monogram={drawing ? undefined : monogram(label)}
      aria-hidden
    >
      {drawing && (
        <svg viewBox="0 0 24 24">
          <path d={drawing} />
        </svg>
      )}
    </span>
  );
}

export function ActivityName({ label }: { label: string }) {
  return (
    <span className="activity-name">
      <ActivityIcon label={label} />
      <bdi>{capitalised(label)}</bdi>
    </span>
  );
}

export function Bar({ share }: { share: number }) {
  return (
    <span className="bar">
      <span style={{ transform: `translateX(${100 * (share - 1)}%)` }} />
    </span>
  );
}

/** A bar for each activity, as long as its `share`. */
export function ActivityBars(props: {
  title: string;
  bars: { label: string; share: number; value: ReactNode }[];
}) {
  return (
    <ul className="activity-bars" aria-label={props.title}>
      {props.bars.map(({ label, share, value }) => (
        <li key={label} style={tint(label)}>
          <ActivityName label={label} />
          <Bar share={share} />
          <span className="bar-value">{value}</span>
        </li>
      ))}
    </ul>
  );
}

export function ActivityList({ labels }: { labels: readonly string[] }) {
  return (
    <ul className="activity-list">
      {labels.map((label) => (
        <li key={label}>
          <ActivityName label={label} />
        </li>
      ))}
    </ul>
  );
}
