import { useEffect, useMemo, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { streamsOf, type Interval, type StreamName } from '../../../core/recording/recording';
import type { Envelope } from '../../../worker/envelope';
import type { Tilt } from '../../../worker/tilt';
import { lineOrBand } from './line-or-band';
import { AXES, SignalHead, STREAMS } from './signal-parts';
import { timeAxisOf, type TimeAxis } from './time-axis';
import { useWidth } from './useWidth';

const TILTS: Partial<Record<StreamName, string>> = {
  gravity: 'Tilt, °',
  back: 'Tilt of the back, °',
  thigh: 'Tilt of the thigh, °',
};
const RIGHT_ANGLE = 90;
const TICK_PX = 64;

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
  title: string;
  least: number;
  time: number[];
  lines: (number | null)[][];
  view: Interval;
  height: number;
  timeAxis?: TimeAxis;
}

function options(
  { least, height, timeAxis }: Pick<Props, 'least' | 'height' | 'timeAxis'>,
  width: number,
): uPlot.Options {
  const ticksOf = ({ scales: { x } }: uPlot) =>
    timeAxis?.ticks({ start: x.min ?? 0, end: x.max ?? 0 }, Math.max(Math.floor(width / TICK_PX), 2)) ?? [];
  const range = (_: uPlot, low: number, high: number): [number, number] => {
    const reach = 1.05 * Math.max(-low || 0, high || 0, least);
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
        show: timeAxis !== undefined,
        size: 22,
        splits: (plot) => ticksOf(plot).map(({ seconds }) => seconds),
        values: (plot) => ticksOf(plot).map(({ text }) => text),
      },
      { ...SCALE, grid: GRID, size: GUTTER_PX, splits: (_, _axis, _low, high) => roundSplits(high) },
    ],
    series: [
      {},
      ...AXES.map(({ stroke, dash }) => ({
        stroke,
        dash: dash.map((px) => px * devicePixelRatio),
        width: 1.4,
        paths: lineOrBand,
        // Seen through, since the three bands lie over one another.
        fill: `${stroke}b0`,
        points: { show: false },
      })),
    ],
  };
}

function SignalPlot({ title, least, time, lines, view: { start, end }, height, timeAxis }: Props) {
  const [box, width] = useWidth<HTMLDivElement>();
  const plot = useRef<uPlot>(null);
  useEffect(() => {
    if (width === 0) return;
    const created = (plot.current = new uPlot(
      options({ least, height, timeAxis }, width),
      [[], [], [], []],
      box.current!,
    ));
    return () => created.destroy();
  }, [box, least, width, height, timeAxis]);
  useEffect(() => {
    plot.current?.batch(() => {
      plot.current?.setData([time, ...lines], false);
      plot.current?.setScale('x', { min: start, max: end });
    });
  }, [time, lines, least, start, end, width, height, timeAxis]);
  return (
    <div className="signal" role="img" aria-label={`Plot of ${title}`}>
      <SignalHead title={title} />
      <div ref={box} style={{ height }} />
    </div>
  );
}

interface PlotsProps extends Pick<Props, 'view' | 'height'> {
  envelope: Envelope;
  tilt?: Tilt;
  /** True counts from the start. */
  timeAxis: boolean | TimeAxis;
}

/** One plot for each stream that shows motion. Gravity only says which way is down, and is drawn as `tilt`, if at all. */
export function SignalPlots({ envelope, tilt, timeAxis, ...shared }: PlotsProps) {
  const length = timeAxis === true ? shared.view.end : 0;
  const elapsed = useMemo(() => timeAxisOf(length), [length]);
  const axis = timeAxis === true ? elapsed : timeAxis || undefined;
  const motions = streamsOf(envelope.streams)
    .filter((stream) => stream !== 'gravity')
    .map((stream) => ({ ...STREAMS[stream], time: envelope.time, lines: envelope.streams[stream]! }));
  const tilts = Object.entries(tilt?.streams ?? {}).map(([stream, lines]) => ({
    ...{ title: TILTS[stream as StreamName]!, least: RIGHT_ANGLE },
    ...{ time: tilt!.time, lines },
  }));
  return [...motions, ...tilts].map((plot, i, all) => (
    <SignalPlot key={plot.title} {...shared} {...plot} timeAxis={i === all.length - 1 ? axis : undefined} />
  ));
}
