import { Link2, Plus, X } from 'lucide-react';
import { useId, useState, type SubmitEvent } from 'react';
import { useLocation } from 'wouter';
import { LIMITS } from '../../../core/base/limits';
import {
  checkNewStudy,
  randomCode,
  STUDY_DEFAULTS,
  STUDY_LIMITS,
  type Study,
} from '../../../core/study/study';
import { Field } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { TextField } from '../../components/basic/TextField';
import { messageOf } from '../../format';
import { createKept } from '../../stores/kept';
import { saveStudy } from './saved';
import './studies.css';

type Activity = Study['activities'][number];
type Draft = Omit<Study, 'id' | 'trials' | 'seconds'> & { trials: string; seconds: string };

const NO_ACTIVITY: Activity = { label: '', instruction: '' };
const BLANK: Draft = {
  name: '',
  activities: [NO_ACTIVITY, NO_ACTIVITY],
  trials: `${STUDY_DEFAULTS.trials}`,
  seconds: `${STUDY_DEFAULTS.seconds}`,
  position: '',
  consent: '',
};

// Kept, since a phone may reload the page while its owner fetches the consent text from another app.
const useDraft = createKept('kinemark-study-draft', BLANK);
const edit = (change: Partial<Draft>) => void useDraft.setState(change);

function Activities({ activities }: Draft) {
  const change = (place: number, part: Partial<Activity>) =>
    edit({
      activities: activities.map((activity, i) => (i === place ? { ...activity, ...part } : activity)),
    });
  return (
    <Card title="Activities">
      {activities.map(({ label, instruction }, place) => (
        <div key={place} className="study-activity">
          <div className="field-with-button">
            <TextField
              title={`Activity ${place + 1}`}
              value={label}
              maxLength={LIMITS.labelCharacters}
              onChange={(text) => change(place, { label: text })}
            />
            <button
              type="button"
              className="button icon quiet"
              aria-label={`Remove activity ${place + 1}`}
              disabled={activities.length === 1}
              onClick={() => edit({ activities: activities.filter((_, i) => i !== place) })}
            >
              <X aria-hidden />
            </button>
          </div>
          <input
            type="text"
            aria-label={`Instruction ${place + 1}`}
            placeholder="A line of instruction"
            value={instruction}
            maxLength={STUDY_LIMITS.instruction}
            onChange={({ target }) => change(place, { instruction: target.value })}
          />
        </div>
      ))}
      <div className="actions">
        <button
          type="button"
          className="button small"
          onClick={() => edit({ activities: [...activities, NO_ACTIVITY] })}
        >
          <Plus aria-hidden />
          Add an activity
        </button>
      </div>
    </Card>
  );
}

function Count({ name, title }: { name: 'trials' | 'seconds'; title: string }) {
  const id = useId();
  const value = useDraft((draft) => draft[name]);
  return (
    <Field
      id={id}
      title={title}
      help={name === 'seconds' ? `At least ${STUDY_LIMITS.leastSeconds}, to train on.` : undefined}
    >
      <input
        id={id}
        type="number"
        inputMode="numeric"
        required
        min={1}
        max={STUDY_LIMITS[name]}
        value={value}
        onChange={({ target }) => edit({ [name]: target.value })}
      />
    </Field>
  );
}

export default function NewStudyScreen() {
  const formId = useId();
  const draft = useDraft();
  const [, navigate] = useLocation();
  // One id, so that two taps make one study.
  const [id] = useState(() => randomCode((bytes) => crypto.getRandomValues(bytes)));
  const [fault, setFault] = useState<{ of: Draft; text: string }>();
  const make = async (event: SubmitEvent) => {
    event.preventDefault();
    try {
      const study = checkNewStudy({
        ...draft,
        id,
        activities: draft.activities.filter(({ label, instruction }) => (label + instruction).trim() !== ''),
        trials: Number(draft.trials),
        seconds: Number(draft.seconds),
      });
      navigate(await saveStudy(study), { replace: true });
      edit(BLANK);
    } catch (error) {
      setFault({ of: draft, text: messageOf(error) });
      scrollTo(0, 0);
    }
  };
  const making = (
    <button className="button primary" form={formId}>
      <Link2 aria-hidden />
      Make the link
    </button>
  );
  return (
    <Screen title="New study" back={{ to: '/studies', title: 'Studies' }} action={making}>
      {fault?.of === draft && <Callout tone="fault">{fault.text}</Callout>}
      <form id={formId} className="columns" onSubmit={make}>
        <div className="stack">
          <Card>
            <TextField
              title="Name"
              required
              value={draft.name}
              maxLength={STUDY_LIMITS.name}
              onChange={(name) => edit({ name })}
            />
          </Card>
          <Activities {...draft} />
        </div>
        <Card>
          <div className="fields">
            <Count name="trials" title="Trials of each" />
            <Count name="seconds" title="Seconds a trial" />
          </div>
          <TextField
            title="How to carry the phone"
            placeholder="In a front trouser pocket"
            value={draft.position}
            maxLength={STUDY_LIMITS.position}
            onChange={(position) => edit({ position })}
          />
          <TextField
            title="Consent text"
            help="Who you are, what the trials are for, and how to reach you. Kinemark adds what is recorded and sent."
            rows={6}
            value={draft.consent}
            onChange={(consent) => edit({ consent })}
          />
        </Card>
      </form>
    </Screen>
  );
}
