import { counted } from '../../../core/base/wording';
import { tagOf, type Study } from '../../../core/study/study';
import type { Participant } from '../../../platform/storage/documents';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { commit } from '../../stores/library';
import { recordTrials, useCapture, type Step } from '../record/capture';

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
  const stepWith = (more = {}): Step => ({
    label,
    seconds: study.seconds,
    forStudy: { subject: code, origin: { ...origin, ...more } },
  });
  // The earlier trial may have left the phone already, so the new one says that it takes its place.
  const redoing = replaced.map(({ origin: { replaces = [], startedAt } }) =>
    stepWith({ replaces: startedAt === undefined ? replaces : [...replaces, startedAt] }),
  );
  await recordTrials([...Array<Step>(missing).fill(stepWith()), ...redoing], true);
  // An earlier trial goes only once another has been saved in its place.
  const outdone = replaced
    .slice(0, Math.max(useCapture.getState().saved.length - missing, 0))
    .map(({ id }) => id);
  useCapture.setState({ saved: [] });
  await commit(
    `Replaced ${counted(outdone.length, 'trial')} of a study.`,
    async (draft) => {
      for (const id of outdone) await draft.remove(id, { unlisted: true });
    },
    { quiet: true },
  );
}
