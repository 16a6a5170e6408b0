import { Ruler } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { labelsOf } from '../../../core/recording/recording';
import { Toggle } from '../../components/basic/controls';
import { Sheet } from '../../components/basic/Sheet';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { SubjectPicker } from '../../components/recordings/SubjectPicker';
import { listed } from '../../format';
import { attempt } from '../../stores/notices';
import { labelRows, setAside, setPerson } from './row-edits';
import { describeRows, type Row } from './rows';
import { UnitsSheet } from './UnitsSheet';
import { TaughtToggle } from './Uses';

interface Question {
  title: string;
  text: string;
  answer: string;
  edit(): Promise<void>;
}

const MOST_NAMED = 4;

function some(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return listed([...names.slice(0, MOST_NAMED), ...(rest > 0 ? [`${rest} more`] : [])]);
}

/** The activity, person and role of some rows. One choice is one change, and closes it. */
export function LabelSheet(props: { rows: readonly Row[]; onClose(changed: boolean): void }) {
  // As they were when it opened, since a change can take them out of the list behind it.
  const [rows] = useState(props.rows);
  const [step, setStep] = useState<Question | 'units' | null>(null);
  const entries = rows.map(({ entry }) => entry);
  const what = describeRows(rows);
  const labels = [
    ...new Set(rows.flatMap(({ entry, label, stretches }) => (stretches ? label || [] : labelsOf(entry)))),
  ];
  const subjects = [...new Set(entries.map(({ subject }) => subject))];
  const people = subjects.filter((subject) => subject !== null);
  const close = () => props.onClose(false);
  const apply = (edit: () => Promise<void>) => {
    props.onClose(true);
    attempt(edit);
  };
  const pickLabel = (label: string) => {
    const edit = () => labelRows(rows, label);
    if (labels.length < 2) return apply(edit);
    const text = `This replaces ${some(labels)} throughout ${what}.`;
    setStep({ title: `Label all as ${label}?`, text, answer: `Label as ${label}`, edit });
  };
  const pickPerson = (subject: string | null) => {
    const edit = () => setPerson(rows, subject);
    const others = people.filter((other) => other !== subject);
    if (rows.length === 1 || others.length === 0) return apply(edit);
    const count = counted(
      entries.filter((entry) => others.some((other) => other === entry.subject)).length,
      'recording',
    );
    const title = subject === null ? 'Take the names off?' : `Are they all ${subject}?`;
    setStep({ title, text: `This replaces ${some(others)} on ${count}.`, answer: `Change ${count}`, edit });
  };

  if (step === 'units') return <UnitsSheet entries={entries} onClose={close} />;
  if (step) {
    return (
      <Sheet key="question" title={step.title} onClose={() => setStep(null)}>
        <p>{step.text}</p>
        <button className="button primary" onClick={() => apply(step.edit)}>
          {step.answer}
        </button>
        <button className="button" onClick={() => setStep(null)}>
          Cancel
        </button>
      </Sheet>
    );
  }
  return (
    <Sheet title={`Label ${what}`} onClose={close}>
      <ActivityPicker
        title="Activity"
        kind={entries.every(({ gesture }) => gesture) ? 'gestures' : 'activities'}
        chosen={labels.length === 1 ? labels : []}
        onPick={pickLabel}
      />
      {rows.some(({ stretches }) => stretches) ? (
        <p className="help">
          The person, teaching and the test set belong to whole recordings. Sort by person or day to select
          those.
        </p>
      ) : (
        <>
          <SubjectPicker
            subject={subjects.length === 1 ? subjects[0] : null}
            mixed={subjects.length > 1}
            onPick={pickPerson}
          />
          <TaughtToggle entries={entries} onChange={() => props.onClose(true)} />
          <Toggle
            title="Set aside as a test set"
            help="Models are scored on it, and never trained on it"
            on={entries.every(({ role }) => role === 'test')}
            onChange={(test) => apply(() => setAside(rows, test))}
          />
          {rows.length > 1 && entries.every(({ origin }) => origin.path) && (
            <button className="button" onClick={() => setStep('units')}>
              <Ruler aria-hidden />
              Correct units
            </button>
          )}
        </>
      )}
    </Sheet>
  );
}
