import { mean } from '../core/math/statistics';
import { loadRecognizer } from '../core/recognition/recognizer';
import { UNKNOWN } from '../core/recording/labels';
import type { Interval, Span } from '../core/recording/recording';
import { samplesKey, type Chunk } from '../platform/storage/entries';
import { loadModel } from '../platform/storage/models';
import { loadEntry, loadSamples, toRecording } from '../platform/storage/recordings';
import { envelopeOf } from './envelope';
import { tiltOf } from './tilt';

/** What a model takes a stretch for. `confidence` is from 0, for motion that it does not know, to 1. */
export interface Suggestion extends Span {
  confidence: number;
}

/** The recording being looked at, so that zooming does not load it again. */
let viewed: { key: string; samples: Promise<Chunk> } | undefined;

async function view(id: string) {
  const entry = await loadEntry(id);
  if (viewed?.key !== samplesKey(entry)) viewed = { key: samplesKey(entry), samples: loadSamples(id) };
  try {
    return toRecording(entry, await viewed.samples);
  } catch (error) {
    viewed = undefined;
    throw error;
  }
}

export const viewing = {
  envelope: async (id: string, within: Interval) => envelopeOf(await view(id), within, 500),

  async traces(id: string, within: Interval, buckets: number) {
    const samples = await view(id);
    return { envelope: envelopeOf(samples, within, buckets), tilt: tiltOf(samples, within, buckets) };
  },

  async suggest(id: string, labeller: { id: string; unknownAbove: number }): Promise<Suggestion[]> {
    const recognizer = await loadRecognizer(await loadModel(labeller.id));
    const { segments, windows } = recognizer.predict(await view(id), { unknownAbove: labeller.unknownAbove });
    let next = 0;
    return segments.map(({ label, start, end }) => {
      const own: number[] = [];
      for (; next < windows.length && (windows[next].start + windows[next].end) / 2 < end; next++)
        own.push(windows[next].confidence);
      return { label, start, end, confidence: label === UNKNOWN || own.length === 0 ? 0 : mean(own) };
    });
  },
};
