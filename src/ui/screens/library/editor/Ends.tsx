import { useId, useState } from 'react';
import type { Interval } from '../../../../core/recording/recording';
import { Field } from '../../../components/basic/controls';
import type { TimeAxis } from '../../../components/plots/time-axis';
import { clamp } from './view';

interface Props {
  selection: Interval;
  seconds: number;
  axis: TimeAxis;
  onChange(selection: Interval): void;
}

/** The ends of the selection, typed as the axis shows them. */
export function Ends({ selection, seconds, axis, onChange }: Props) {
  const id = useId();
  const [typing, setTyping] = useState<{ end: keyof Interval; text: string } | null>(null);
  const typed = typing && axis.parse(typing.text, selection[typing.end]);
  const faults = [
    Number.isNaN(typed) && `Type a time as the axis shows it, such as ${axis.format(seconds)}.`,
    typed !== null &&
      (typed < -0.1 || typed > seconds + 0.1) &&
      `The recording is from ${axis.format(0)} to ${axis.format(seconds)}.`,
    selection.end <= selection.start && 'To must come after From.',
  ];
  return (
    <>
      <div className="fields">
        {(['start', 'end'] as const).map((end) => (
          <Field
            key={end}
            id={id + end}
            title={`${end === 'start' ? 'From' : 'To'}${axis.kind === 'seconds' ? ' (s)' : ''}`}
          >
            <input
              id={id + end}
              type="text"
              inputMode={axis.kind === 'seconds' ? 'decimal' : 'text'}
              autoComplete="off"
              value={typing?.end === end ? typing.text : axis.format(selection[end])}
              onBlur={() => setTyping(null)}
              // Leaving the field gives the number keys back to labelling.
              onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
              onChange={({ target: { value } }) => {
                setTyping({ end, text: value });
                const at = axis.parse(value, selection[end]);
                if (!Number.isNaN(at)) onChange({ ...selection, [end]: clamp(at, 0, seconds) });
              }}
            />
          </Field>
        ))}
      </div>
      <p className="help ends-fault" role="status">
        {faults.find(Boolean)}
      </p>
    </>
  );
}
