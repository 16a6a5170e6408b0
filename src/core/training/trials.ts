import type { OnProgress } from '../base/progress';
import { recipeInfo } from '../recipes/catalog';
import { framesOf, type Frame } from '../recording/frames';
import { UNKNOWN } from '../recording/labels';
import type { Interval, Recording, Span } from '../recording/recording';
import { cachedFrames } from './frame-cache';
import type { Plan } from './plan';

/** One recording, cut into frames. */
export interface Trial {
  /** Its place among the recordings given. */
  recording: number;
  subject: string | null;
  frames: Frame[];
  /** For each frame, or null where it has none. */
  labels: (string | null)[];
}

/** The label that covers more than half of each frame. Frames and spans are both in order. */
function majorityLabels(frames: readonly Interval[], spans: readonly Span[]): (string | null)[] {
  let first = 0;
  return frames.map(({ start, end }) => {
    while (first < spans.length && spans[first].end <= start) first++;
    const seconds = new Map<string, number>();
    for (let i = first; i < spans.length && spans[i].start < end; i++) {
      const { label } = spans[i];
      seconds.set(
        label,
        (seconds.get(label) ?? 0) + Math.min(end, spans[i].end) - Math.max(start, spans[i].start),
      );
    }
    const [label, covered] = [...seconds].reduce((a, b) => (b[1] > a[1] ? b : a), [UNKNOWN, 0]);
    return label !== UNKNOWN && 2 * covered >= end - start ? label : null;
  });
}

/** The stretches to frame: all that the trim leaves, or for bursts each labelled span within that. */
function stretchesOf({ spans, trim = { start: 0, end: Infinity } }: Recording, capture: string): Interval[] {
  if (capture !== 'burst' || spans.length === 0) return [trim];
  return spans.map(({ start, end }) => ({
    start: Math.max(start, trim.start),
    end: Math.min(end, trim.end),
  }));
}

export async function trialsOf(
  recordings: readonly Recording[],
  plan: Plan,
  onProgress?: OnProgress,
): Promise<Trial[]> {
  const { capture, load } = recipeInfo(plan.recipe);
  const { names, stored } = (await load()).recipe.framing(plan.settings, plan.streams, plan.encoder);
  const { window, overlap, rate } = plan.settings;
  const way = JSON.stringify([names, plan.streams, window, overlap, rate, plan.encoder?.id]);
  return recordings.map((recording, index) => {
    onProgress?.({ stage: 'Measuring the motion', share: index / recordings.length });
    const stretches = stretchesOf(recording, capture);
    const frames = cachedFrames(recording, way + JSON.stringify(stretches), () =>
      stretches.flatMap((stretch) => [...framesOf(recording, plan.streams, stored, stretch)]),
    );
    return {
      recording: index,
      subject: recording.subject,
      frames,
      labels: majorityLabels(frames, recording.spans),
    };
  });
}
