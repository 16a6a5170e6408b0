import type { Stretch } from './evaluation';
import type { Outcome } from './fold';

/** Each held-out recording's windows in order, with neighbours that fared alike joined. */
export function sequenceOf(outcomes: readonly Outcome[]): Stretch[] {
  const scored = outcomes
    .flatMap(({ recording, windows }) => windows.map((window) => ({ ...window, recording })))
    .sort((a, b) => a.recording - b.recording || a.start - b.start);
  const stretches: Stretch[] = [];
  for (const { recording, start, end, truth, stored: decoded, live } of scored) {
    const last = stretches.at(-1);
    const follows = last?.recording === recording && start <= last.end + 1e-6;
    if (follows && last.truth === truth && last.decoded === decoded && last.live === live) {
      last.end = end;
      last.windows++;
    } else stretches.push({ recording, start, end, windows: 1, truth, decoded, live });
  }
  return stretches;
}
