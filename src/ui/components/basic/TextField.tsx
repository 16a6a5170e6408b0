import { useId } from 'react';
import { Field } from './controls';

interface Props {
  title: string;
  help?: string;
  value: string;
  placeholder?: string;
  required?: boolean;
  maxLength?: number;
  /** Given for text of several lines. */
  rows?: number;
  onChange(value: string): void;
}

export function TextField({ title, help, rows, onChange, ...attributes }: Props) {
  const id = useId();
  return (
    <Field id={id} title={title} help={help}>
      {rows ? (
        <textarea id={id} rows={rows} {...attributes} onChange={({ target }) => onChange(target.value)} />
      ) : (
        <input
          id={id}
          type="text"
          autoComplete="off"
          {...attributes}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}
