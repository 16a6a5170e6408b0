import { useEffect, useState } from 'react';
import { streamsOf } from '../../../core/recording/recording';
import type { Envelope } from '../../../worker/envelope';
import { recent } from '../../stores/motion';
import { SignalPlots } from '../plots/SignalPlot';

const SHOWN_SECONDS = 5;
const MOST_POINTS = 160;

function latest(): Envelope {
  const all = recent.last(SHOWN_SECONDS);
  const stride = Math.ceil(all.length / MOST_POINTS);
  const samples = all.filter((_, i) => i % stride === 0);
  const axes = (name: keyof Envelope['streams']) =>
    [0, 1, 2].map((axis) => samples.map((sample) => sample[name]?.[axis] ?? null));
  return {
    time: samples.map((sample) => sample.time),
    streams: Object.fromEntries(streamsOf(recent.latest ?? {}).map((name) => [name, axes(name)])),
  };
}

/** The last five seconds of motion. It is redrawn sparingly, because a busy page drops samples. */
export function LivePlots() {
  const [envelope, setEnvelope] = useState(latest);
  useEffect(() => {
    const everyMs = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1000 : 200;
    const timer = setInterval(() => setEnvelope(latest()), everyMs);
    return () => clearInterval(timer);
  }, []);
  const end = envelope.time.at(-1) ?? 0;
  return (
    <SignalPlots
      envelope={envelope}
      view={{ start: end - SHOWN_SECONDS, end }}
      height={76}
      timeAxis={false}
    />
  );
}
