import { ChevronRight } from 'lucide-react';
import { useCallback, useState } from 'react';
import { labelsOf } from '../../../core/recording/recording';
import type { Doubt } from '../../../core/study/doubts';
import type { Participant } from '../../../platform/storage/documents';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { libraryWorker } from '../../../worker/client';
import { Callout } from '../../components/basic/feedback';
import { Facts } from '../../components/basic/pairs';
import { Sheet } from '../../components/basic/Sheet';
import { useLoaded } from '../../components/basic/useLoaded';
import { SignalPlots } from '../../components/plots/SignalPlot';
import { ActivityIcon } from '../../components/recordings/activity';
import { DOUBT_WORDS, type Checked } from '../../components/recordings/useDoubts';
import { capitalised, dateAndTime, duration, grouped, listed } from '../../format';
import { attempt } from '../../stores/notices';
import { useDelivery } from './delivery';
import { isSound, mark } from './participants';

const ADVICE: Record<Doubt, string> = {
  short: 'It ended before its time was up.',
  gappy: 'Motion stopped arriving for a while. Keep the screen on and this page in front.',
  motionless: 'The phone hardly moved. Carry it while you do the activity.',
};

const activityOf = (entry: RecordingEntry) => capitalised(listed(labelsOf(entry))) || 'Unlabelled';

function Signal({ entry: { id, seconds } }: { entry: RecordingEntry }) {
  const { value: envelope } = useLoaded(
    useCallback(
      () => libraryWorker.call((api) => api.envelope(id, { start: 0, end: seconds })),
      [id, seconds],
    ),
  );
  return (
    <div className="trial-signal">
      {envelope && <SignalPlots envelope={envelope} view={{ start: 0, end: seconds }} height={72} timeAxis />}
    </div>
  );
}

function factsOf({ subject, origin, samples }: RecordingEntry): [string, string][] {
  const facts = {
    'Recorded by': subject,
    When: origin.startedAt && dateAndTime(origin.startedAt),
    Device: origin.device,
    Position: origin.position,
    Notes: origin.notes,
    Samples: grouped(samples),
  };
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]));
}

interface Props {
  trials: Checked[];
  person: Participant;
  /** What can be done about a trial that has not been accepted. */
  remedy: { title: string; run(entry: RecordingEntry): void };
}

function TrialSheet({
  trial,
  person,
  remedy,
  onClose,
}: Omit<Props, 'trials'> & { trial: Checked; onClose(): void }) {
  const { entry, doubts } = trial;
  const sound = isSound(trial, person.kept);
  return (
    <Sheet title={`${activityOf(entry)}, ${duration(entry.seconds)}`} onClose={onClose}>
      {doubts.map((doubt) => (
        <Callout key={doubt} tone="warning" title={DOUBT_WORDS[doubt]}>
          {ADVICE[doubt]}
        </Callout>
      ))}
      <Signal entry={entry} />
      <Facts items={factsOf(entry)} />
      {!person.accepted.includes(entry.id) && (
        <button
          className={sound ? 'button' : 'button primary'}
          onClick={() => (onClose(), remedy.run(entry))}
        >
          {remedy.title}
        </button>
      )}
      {!sound && (
        <button
          className="button"
          onClick={() => attempt(() => mark(person.code, 'kept', [entry.id]).then(onClose))}
        >
          Keep it as it is
        </button>
      )}
    </Sheet>
  );
}

/** Each trial with how it stands. A tap shows all that would be sent of it. */
export function TrialRows({ trials, person, remedy }: Props) {
  const { state, refused } = useDelivery(person.code);
  const [openId, setOpenId] = useState('');
  const open = trials.find(({ entry }) => entry.id === openId);
  function standingOf(trial: Checked): [text: string, tone: string] {
    const { id } = trial.entry;
    if (person.arrived.includes(id)) return ['Arrived', 'current'];
    if (refused.includes(id)) return ['Refused', 'warning'];
    if (person.accepted.includes(id))
      return state.kind === 'retrying' || state.kind === 'closed'
        ? ['Not sent', 'warning']
        : ['On its way', ''];
    return isSound(trial, person.kept) ? ['Ready', ''] : [DOUBT_WORDS[trial.doubts[0]], 'warning'];
  }
  return (
    <>
      <div className="rows">
        {trials.map((trial) => {
          const { entry } = trial;
          const [text, tone] = standingOf(trial);
          return (
            <button key={entry.id} className="row" onClick={() => setOpenId(entry.id)}>
              <ActivityIcon label={labelsOf(entry)[0] ?? ''} />
              <span className="row-text">
                {activityOf(entry)}
                <span className="help">{duration(entry.seconds)}</span>
              </span>
              <span className={`badge ${tone}`}>{text}</span>
              <ChevronRight aria-hidden />
            </button>
          );
        })}
      </div>
      {open && <TrialSheet trial={open} person={person} remedy={remedy} onClose={() => setOpenId('')} />}
    </>
  );
}
