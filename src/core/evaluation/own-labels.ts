import { counted } from '../base/wording';
import { sum } from '../math/arrays';
import type { Recording, Span } from '../recording/recording';

const isModels = ({ labelledBy }: Span) => labelledBy === 'model';

/** A score against a model's own answers would mean nothing, so those stretches count as unlabelled. */
export const withoutModelLabels = (recordings: readonly Recording[]): Recording[] =>
  recordings.map((recording) => ({ ...recording, spans: recording.spans.filter((span) => !isModels(span)) }));

export function warnOfModelLabels(recordings: readonly Recording[]): string[] {
  const affected = recordings.filter(({ spans }) => spans.some(isModels));
  const seconds = sum(
    affected.flatMap(({ spans }) => spans.filter(isModels).map(({ start, end }) => end - start)),
  );
  if (affected.length === 0) return [];
  return [
    `Left out ${counted(Math.round(seconds), 'second')} of ${counted(affected.length, 'recording')}, whose labels a model filled in and no person has accepted.`,
  ];
}
