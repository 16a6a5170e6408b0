// Draws the last seconds of one stream. A page that drew them itself would drop samples meanwhile.
import { GAP_SECONDS, type Sample, type StreamName } from '../core/recording/recording';

/** Lengths are in CSS pixels. */
export interface TraceLook {
  stream: StreamName;
  seconds: number;
  width: number;
  height: number;
  pixelRatio: number;
  /** The least that it reaches on each side of zero. */
  least: number;
  axes: { stroke: string; dash: number[] }[];
}

const GUTTER_PX = 30;
const EDGE_PX = 6;

export function drawTraces(canvas: OffscreenCanvas, samples: readonly Sample[], look: TraceLook): void {
  const { stream, seconds, width, height, pixelRatio, least, axes } = look;
  // Setting its size also clears it.
  [canvas.width, canvas.height] = [width * pixelRatio, height * pixelRatio];
  const pen = canvas.getContext('2d')!;
  const reach = samples.reduce(
    (most, sample) => Math.max(most, ...(sample[stream] ?? []).map(Math.abs)),
    least,
  );
  const end = samples.at(-1)?.time ?? 0;
  const xOf = (time: number) => width - ((width - GUTTER_PX) * (end - time)) / seconds;
  const yOf = (value: number) => height / 2 - ((height / 2 - EDGE_PX) * value) / reach;
  pen.scale(pixelRatio, pixelRatio);

  const unit = 10 ** Math.floor(Math.log10(reach));
  Object.assign(pen, { font: '11px system-ui', textAlign: 'right', textBaseline: 'middle', lineWidth: 1.4 });
  for (const value of [-1, 0, 1].map((side) => side * unit * Math.floor(reach / unit))) {
    pen.fillStyle = '#80858f';
    pen.fillText(`${value}`, GUTTER_PX - 4, yOf(value));
    pen.fillStyle = 'rgba(128, 133, 143, 0.18)';
    pen.fillRect(GUTTER_PX, yOf(value), width, 1);
  }

  for (const [axis, { stroke, dash }] of axes.entries()) {
    pen.beginPath();
    let before = -Infinity;
    for (const { time, [stream]: vector } of samples) {
      if (!vector) continue;
      pen[time - before > GAP_SECONDS ? 'moveTo' : 'lineTo'](xOf(time), yOf(vector[axis]));
      before = time;
    }
    pen.strokeStyle = stroke;
    pen.setLineDash(dash);
    pen.stroke();
  }
}
