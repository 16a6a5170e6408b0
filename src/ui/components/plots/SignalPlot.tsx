import { useEffect, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { streamsOf, type Interval, type StreamName } from '../../../core/recording/recording';
import type { Envelope } from '../../../worker/envelope';
import { clock } from '../../format';
import '../../styles/charts.css';
import { useWidth } from './useWidth';

/** `least` is the smallest range drawn, so that a still phone shows as flat and not as magnified noise. */
export const STREAMS: Record<StreamName, { title: string; least: number }> = {
  acc: { title: 'Acceleration, m/s²', least: 2 },
  gyro: { title: 'Rotation, rad/s', least: 1 },
  gravity: { title: 'Gravity, m/s²', least: 10 },
  back: { title: 'Back, m/s²', least: 10 },
  thigh: { title: 'Thigh, m/s²', least: 10 },
};

// These read on both themes. The dashes tell the axes apart without their colours.
const AXES = [
  { name: 'x', stroke: '#e2603f', dash: [] },
  { name: 'y', stroke: '#18998b', dash: [7, 2] },
  { name: 'z', stroke: '#5b7cf0', dash: [2, 2] },
];
const SCALE = { stroke: '#80858f', font: '11px system-ui', ticks: { show: false }, gap: 4 };
const GRID = { stroke: 'rgba(128, 133, 143, 0.18)', width: 1 };
// charts.css lines up what lies over a plot by the same two figures.
const [GUTTER_PX, MARGIN_PX] = [30, 14];

/** Zero, and a round value on each side of it. */
function roundSplits(reach: number): number[] {
  const unit = 10 ** Math.floor(Math.log10(reach));
  const value = unit * Math.floor(reach / unit);
  return [-value, 0, value];
}

interface Props {
  stream: StreamName;
  envelope: Envelope;
  view: Interval;
  height: number;
  timeAxis: boolean;
}

function options(
  { stream, height, timeAxis }: Omit<Props, 'envelope' | 'view'>,
  width: number,
): uPlot.Options {
  const seconds = (value: number, step: number) =>
    value < 60 || step < 1 ? `${Number(value.toFixed(2))} s` : clock(value);
  const range = (_: uPlot, low: number, high: number): [number, number] => {
    const reach = 1.05 * Math.max(-low || 0, high || 0, STREAMS[stream].least);
    return [-reach, reach];
  };
  return {
    width,
    height,
    padding: [6, MARGIN_PX, timeAxis ? 0 : 6, 0],
    legend: { show: false },
    cursor: { show: false },
    pxAlign: 0,
    scales: { x: { time: false }, y: { range } },
    axes: [
      {
        ...SCALE,
        grid: GRID,
        show: timeAxis,
        size: 22,
        values: (_, splits, _axis, _space, step) => splits.map((value) => seconds(value, step)),
      },
      { ...SCALE, grid: GRID, size: GUTTER_PX, splits: (_, _axis, _low, high) => roundSplits(high) },
    ],
    series: [
      {},
      ...AXES.map(({ stroke, dash }) => ({
        stroke,
        dash: dash.map((px) => px * devicePixelRatio),
        width: 1.4,
        points: { show: false },
      })),
    ],
  };
}

function SignalPlot({ stream, envelope, view: { start, end }, height, timeAxis }: Props) {
  const [box, width] = useWidth<HTMLDivElement>();
  const plot = useRef<uPlot>(null);
  useEffect(() => {
    if (width === 0) return;
    const created = (plot.current = new uPlot(
      options({ stream, height, timeAxis }, width),
      [[], [], [], []],
      box.current!,
    ));
    return () => created.destroy();
  }, [box, stream, width, height, timeAxis]);
  useEffect(() => {
    plot.current?.batch(() => {
      plot.current?.setData([envelope.time, ...(envelope.streams[stream] ?? [])], false);
      plot.current?.setScale('x', { min: start, max: end });
    });
  }, [envelope, stream, start, end, width, height, timeAxis]);
  return (
    <div className="signal" role="img" aria-label={`Plot of ${STREAMS[stream].title}`}>
      <div className="signal-head">
        {STREAMS[stream].title}
        {AXES.map(({ name, stroke, dash }) => (
          <span key={name}>
            <svg width="16" height="2">
              <path
                d="M0 1h16"
                stroke={stroke}
                strokeWidth="2"
                strokeDasharray={dash.join(' ') || undefined}
              />
            </svg>
            {name}
          </span>
        ))}
      </div>
      <div ref={box} style={{ height }} />
    </div>
  );
}

/** One plot for each stream that shows motion. Gravity only says which way is down, and is left out. */
export function SignalPlots(props: Omit<Props, 'stream'>) {
  const streams = streamsOf(props.envelope.streams).filter((stream) => stream !== 'gravity');
  return streams.map((stream) => (
    <SignalPlot
      {...props}
      key={stream}
      stream={stream}
      timeAxis={props.timeAxis && stream === streams.at(-1)}
    />
  ));
}
