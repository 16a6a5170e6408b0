import type { Outcome, PassedOver, ReadRecording, ReadResult } from '../result';

function withWord(result: ReadRecording, files: PassedOver[]): ReadRecording {
  return {
    ...result,
    warnings: [...result.warnings, ...files.map(({ message }) => `Passed over ${message}`)],
  };
}

/**
 * Makes each file that was passed over a warning of the next recording, or of the last. With no recording to carry
 * them, they are failures. `mayPassOver` false promises that there are none, so nothing need be held back.
 */
export async function* tellOfPassedOver(
  outcomes: AsyncIterable<Outcome>,
  mayPassOver: boolean,
): AsyncGenerator<ReadResult> {
  const waiting: PassedOver[] = [];
  // The last recording, and the failures since.
  let held: ReadResult[] = [];
  for await (const outcome of outcomes) {
    if (outcome.kind === 'passed-over') waiting.push(outcome);
    else if (!mayPassOver) yield outcome;
    else if (outcome.kind === 'failure') held.push(outcome);
    else {
      yield* held;
      held = [withWord(outcome, waiting.splice(0))];
    }
  }
  if (held[0]?.kind === 'recording') held[0] = withWord(held[0], waiting.splice(0));
  yield* held;
  for (const file of waiting) yield { ...file, kind: 'failure' };
}
