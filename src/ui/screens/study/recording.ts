import { counted } from '../../../core/base/wording';
import { tagOf, type Study } from '../../../core/study/study';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { remove } from '../../stores/library';
import { recordTrials, useCapture, type Step } from '../record/capture';
import type { Participant } from './participants';

/** Records `missing` trials of an activity, and then one for each of `replaced`. Call inside a tap. */
export async function recordForStudy(
  study: Study,
  { code, agreedAt }: Participant,
  label: string,
  missing: number,
  replaced: RecordingEntry[],
): Promise<void> {
  if (useCapture.getState().phase.kind !== 'idle') return;
  const origin = {
    study: tagOf(study),
    consentedAt: agreedAt,
    ...(study.position && { position: study.position }),
  };
  const step: Step = { label, seconds: study.seconds, forStudy: { subject: code, origin } };
  await recordTrials(Array<Step>(missing + replaced.length).fill(step), true);
  // An earlier trial goes only once another has been saved in its place.
  const outdone = replaced
    .slice(0, Math.max(useCapture.getState().saved.length - missing, 0))
    .map(({ id }) => id);
  useCapture.setState({ saved: [] });
  if (outdone.length > 0) remove(outdone, counted(outdone.length, 'earlier trial'));
}
