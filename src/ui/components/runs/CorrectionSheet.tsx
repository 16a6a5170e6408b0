import { Eraser } from 'lucide-react';
import { useId, useRef, useState, type SubmitEvent } from 'react';
import { LIMITS } from '../../../core/base/limits';
import { UNKNOWN } from '../../../core/recording/labels';
import { lengthOf } from '../../../core/recording/stretches';
import { capitalised, duration, messageOf, trueLabel } from '../../format';
import { advance, type CorrectionInput, type CorrectionState, type Target } from '../../machines/correction';
import { clearCorrection, correct, countAs } from '../../stores/corrections';
import { useKnowledge } from '../../stores/knowledge';
import { attempt } from '../../stores/notices';
import { Field } from '../basic/controls';
import { Callout, Loading } from '../basic/feedback';
import { Sheet } from '../basic/Sheet';
import { ActivityPicker, labelFrom } from '../recordings/ActivityPicker';

const submitting = (action: () => void) => (event: SubmitEvent) => {
  event.preventDefault();
  action();
};

function NameField({ onName }: { onName(name: string): void }) {
  const id = useId();
  const [name, setName] = useState('');
  return (
    <form className="field-with-button" onSubmit={submitting(() => onName(name))}>
      <Field id={id} title="Name">
        <input
          id={id}
          // A sheet takes the focus as it opens, which is after this is drawn.
          ref={(input) => void setTimeout(() => name === '' && input?.focus())}
          type="text"
          value={name}
          placeholder="Squats"
          maxLength={2 * LIMITS.labelCharacters}
          autoComplete="off"
          enterKeyHint="done"
          onChange={({ target }) => setName(target.value)}
        />
      </Field>
      <button className="button primary" disabled={name.trim() === ''}>
        Teach it
      </button>
    </form>
  );
}

function CountField({ found, onCount }: { found: number; onCount(count?: number): void }) {
  const id = useId();
  const [text, setText] = useState(`${found}`);
  return (
    <form className="stack" onSubmit={submitting(() => onCount(Number(text)))}>
      <Field id={id} title="How many did you do?" help="From this, Live learns what one repetition is.">
        <input
          id={id}
          type="number"
          inputMode="numeric"
          required
          min={2}
          max={100_000}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </Field>
      <button className="button primary" autoFocus>
        Teach and count it
      </button>
      <button type="button" className="button" onClick={() => onCount()}>
        Teach it without a count
      </button>
    </form>
  );
}

function introOf({ kind, label, corrected, ...stretch }: Target): string {
  const what = kind === 'gesture' ? 'this gesture' : `this stretch of ${duration(lengthOf(stretch))}`;
  if (label !== UNKNOWN) return `${corrected ? 'You' : 'Live'} called ${what} “${label}”.`;
  return corrected ? 'You said that this was no gesture.' : `Live did not know ${what}.`;
}

/** Asks what a stretch or a gesture really was. For a move that Live did not know, it opens on a field for its name. */
export default function CorrectionSheet({ target: shown, onClose }: { target: Target; onClose(): void }) {
  const target = { ...shown, label: trueLabel(shown.label) };
  const [state, setState] = useState<CorrectionState>({ kind: 'naming' });
  const latest = useRef(state);
  const known = useKnowledge((knowledge) => knowledge.known);
  const take = (input: CorrectionInput) => {
    const next = advance(target, latest.current, input);
    if (next === latest.current) return;
    setState((latest.current = next));
    const fail = (error: unknown) => take({ kind: 'failed', fault: messageOf(error) });
    if (next.kind === 'counting') countAs(target, next.label).then(take, fail);
    if (next.kind === 'saving') correct(target, next.truth).then(onClose, fail);
  };
  const name = (label: string) => take({ kind: 'named', label });
  const type = (text: string) => {
    try {
      name(labelFrom(text));
    } catch (error) {
      take({ kind: 'failed', fault: messageOf(error) });
    }
  };
  const isGesture = target.kind === 'gesture';
  const isNew = !isGesture && target.label === UNKNOWN;
  const labels = isGesture ? known?.gestures.flatMap((finder) => finder.labels) : known?.activities.labels;
  const title = isNew ? 'Name this move' : 'What was that really?';
  return (
    <Sheet title={state.kind === 'asking-count' ? capitalised(state.truth.label) : title} onClose={onClose}>
      {state.kind === 'naming' && (
        <>
          <p className="muted">{introOf(shown)}</p>
          {isNew && <NameField onName={type} />}
          {state.fault && <Callout tone="fault">{state.fault}</Callout>}
          <ActivityPicker
            title={isNew ? 'Or it was' : 'It was'}
            kind={isGesture ? 'gestures' : 'activities'}
            first={labels}
            chosen={[]}
            onPick={name}
          />
          {isGesture && target.label !== UNKNOWN && (
            <button className="button" onClick={() => name(UNKNOWN)}>
              It was no gesture
            </button>
          )}
          {target.corrected && (
            <button className="button" onClick={() => (onClose(), attempt(() => clearCorrection(target)))}>
              <Eraser aria-hidden />
              Clear the correction
            </button>
          )}
        </>
      )}
      {state.kind === 'asking-count' && (
        <CountField
          found={state.truth.repetitions!}
          onCount={(repetitions) => take({ kind: 'count-given', repetitions })}
        />
      )}
      {state.kind === 'counting' && <Loading text="Looking at the motion…" />}
      {state.kind === 'saving' && <Loading text="Learning…" />}
    </Sheet>
  );
}
