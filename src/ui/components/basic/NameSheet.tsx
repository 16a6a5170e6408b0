import { useEffect, useId, useRef, useState, type SubmitEvent } from 'react';
import { LIMITS } from '../../../core/base/limits';
import { messageOf } from '../../format';
import { Field } from './controls';
import { Callout } from './feedback';
import { Sheet } from './Sheet';

interface Props {
  title: string;
  initial?: string;
  confirm: string;
  /** Throws to refuse the name, and the sheet shows why. */
  onName(name: string): unknown;
  onClose(): void;
}

export function NameSheet({ title, initial = '', confirm, onName, onClose }: Props) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [name, setName] = useState(initial);
  const [fault, setFault] = useState('');
  const saving = useRef(false);
  useEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const submit = async (event: SubmitEvent) => {
    event.preventDefault();
    if (saving.current) return;
    saving.current = true;
    try {
      await onName(name.trim());
      onClose();
    } catch (error) {
      saving.current = false;
      setFault(messageOf(error));
    }
  };
  return (
    <Sheet title={title} onClose={onClose}>
      <form className="stack" onSubmit={(event) => void submit(event)}>
        <Field id={id} title="Name">
          <input
            id={id}
            ref={input}
            type="text"
            value={name}
            maxLength={2 * LIMITS.labelCharacters}
            autoComplete="off"
            enterKeyHint="done"
            onChange={(event) => (setName(event.target.value), setFault(''))}
          />
        </Field>
        {fault && <Callout tone="fault">{fault}</Callout>}
        <button className="button primary" disabled={name.trim() === ''}>
          {confirm}
        </button>
      </form>
    </Sheet>
  );
}
