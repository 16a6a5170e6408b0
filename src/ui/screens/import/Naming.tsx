import { useId } from 'react';
import { labelsOf } from '../../../core/recording/recording';
import type { BatchPreview, Corrections } from '../../../worker/import/batches';
import { Field } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { listed } from '../../format';
import { STARTER, useLibrary } from '../../stores/library';

export interface CorrectionProps {
  batch: BatchPreview;
  corrections: Corrections;
  onChange(corrections: Corrections): void;
}

const MOST_NAMED = 3;

function some(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return listed([
    ...names.slice(0, MOST_NAMED).map((name) => `“${name}”`),
    ...(rest > 0 ? [`${rest} more`] : []),
  ]);
}

function Names({ batch: { names }, corrections, onChange }: CorrectionProps) {
  const use = (namesAreLabels: boolean) => () => onChange({ ...corrections, namesAreLabels });
  if (names.unused.length > 0) {
    const one = names.unused.length === 1;
    return (
      <Callout action={{ title: one ? 'Use it' : 'Use them', run: use(true) }}>
        Left unlabelled: {some(names.unused)} {one ? 'does' : 'do'} not sound like an activity.
      </Callout>
    );
  }
  return (
    names.used.length > 0 && (
      <p className="help">
        The activity is from the file’s name.{' '}
        <button className="link" onClick={use(false)}>
          Leave unlabelled
        </button>
      </p>
    )
  );
}

/** The activity and the person of a batch. Left empty, each is what the files say. */
export function Naming(props: CorrectionProps) {
  const { batch, corrections, onChange } = props;
  const id = useId();
  const { recordings, choices } = useLibrary();
  const fields = [
    {
      key: 'label',
      title: 'Activity',
      found: batch.labels.join(', ') || 'None',
      known: [...STARTER.labels, ...choices.activities, ...recordings.flatMap(labelsOf)],
    },
    {
      key: 'subject',
      title: 'Person',
      found: batch.subjects.join(', ') || 'Not named',
      known: [...choices.subjects, ...recordings.flatMap(({ subject }) => subject ?? [])],
    },
  ] as const;
  return (
    <>
      <div className="fields">
        {fields.map(({ key, title, found, known }) => (
          <Field key={key} id={id + key} title={title}>
            <input
              id={id + key}
              type="text"
              autoComplete="off"
              list={`${id}${key}-known`}
              placeholder={found}
              value={corrections[key] ?? ''}
              onChange={({ target }) => onChange({ ...corrections, [key]: target.value })}
            />
            <datalist id={`${id}${key}-known`}>
              {[...new Set(known)].map((name) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          </Field>
        ))}
      </div>
      <Names {...props} />
    </>
  );
}
