import { transfer } from 'comlink';
import { useEffect } from 'react';
import type { StreamName } from '../../../core/recording/recording';
import { liveWorker } from '../../../worker/client';
import { drawTraces, type TraceLook } from '../../../worker/traces';
import { recent, useMotion } from '../../stores/motion';
import { AXES, SignalHead, STREAMS } from '../plots/signal-parts';
import { useWidth } from '../plots/useWidth';

const SHOWN_SECONDS = 5;
const HEIGHT_PX = 76;

const streamsWith = (gyroscope: boolean): StreamName[] => (gyroscope ? ['acc', 'gyro'] : ['acc']);

/** Fills each box with a canvas, and returns what draws them all once. */
function canvasesIn(boxes: Element[], looks: TraceLook[]): () => Promise<void> {
  const canvases = boxes.map((box) => {
    const canvas = document.createElement('canvas');
    canvas.style.cssText = 'display: block; width: 100%; height: 100%';
    box.replaceChildren(canvas);
    return canvas;
  });
  if (!('transferControlToOffscreen' in HTMLCanvasElement.prototype))
    return async () =>
      looks.forEach((look, i) =>
        drawTraces(canvases[i] as unknown as OffscreenCanvas, recent.last(SHOWN_SECONDS), look),
      );
  const offscreen = canvases.map((canvas) => canvas.transferControlToOffscreen());
  let handing: Promise<void> | undefined;
  return async () => {
    await (handing ??= liveWorker.call((api) => api.takeCanvases(transfer(offscreen, offscreen), looks)));
    const rows = recent.rowsBetween({ start: recent.latestTime - SHOWN_SECONDS, end: Infinity });
    await liveWorker.call((api) => api.draw(transfer(rows, [rows.buffer])));
  };
}

/** The last five seconds of motion. */
export function LivePlots() {
  const hasGyroscope = useMotion(({ state }) => state.kind !== 'running' || state.gyroscope);
  const [all, width] = useWidth<HTMLDivElement>();
  useEffect(() => {
    if (width === 0) return;
    const looks = streamsWith(hasGyroscope).map((stream) => ({
      ...{ stream, least: STREAMS[stream].least, axes: AXES, seconds: SHOWN_SECONDS },
      ...{ width, height: HEIGHT_PX, pixelRatio: devicePixelRatio },
    }));
    const boxes = [...all.current!.querySelectorAll('.traces')];
    const everyMs = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1000 : 200;
    let draw: (() => Promise<void>) | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const redraw = async () => {
      // A worker that has crashed takes its canvases with it.
      await (draw ??= canvasesIn(boxes, looks))().catch(() => (draw = undefined));
      if (wanted) timer = setTimeout(() => void redraw(), everyMs);
    };
    void redraw();
    return () => ((wanted = false), clearTimeout(timer));
  }, [all, width, hasGyroscope]);
  return (
    <div ref={all} className="stack">
      {streamsWith(hasGyroscope).map((stream) => (
        <div key={stream} className="signal" role="img" aria-label={`Plot of ${STREAMS[stream].title}`}>
          <SignalHead title={STREAMS[stream].title} />
          <div className="traces" style={{ height: HEIGHT_PX }} />
        </div>
      ))}
    </div>
  );
}
