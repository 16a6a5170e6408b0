import { SPLITS } from '../../../core/evaluation/evaluation';
import type { MethodChoices, Setup } from '../../stores/training-choices';
import { Select } from '../basic/controls';
import { Terms } from '../basic/Terms';

const METHODS = {
  trial: { title: 'Whole trials', help: 'How it will do on your next recording.' },
  subject: {
    title: 'Whole people',
    help: 'How it will do on someone new. It needs two or more named people.',
  },
  time: { title: 'The end of each recording', help: 'For when each activity is one long recording.' },
  window: { title: 'Random windows', help: 'This flatters: held-out windows overlap those it trained on.' },
  test: { title: 'The test set', help: 'The recordings that you set aside in the library.' },
};

interface Props extends Pick<Setup, 'method' | 'testCount'> {
  onChange(change: Partial<MethodChoices>): void;
}

export function MethodFields({ method, testCount, onChange }: Props) {
  const { folds = 0 } = method;
  const split = method.testIds.length > 0 ? 'test' : (method.split ?? 'trial');
  const offered = testCount > 0 ? [...SPLITS, 'test' as const] : SPLITS;
  return (
    <>
      <div className="fields wide">
        <Select
          title="Hold out"
          value={split}
          help={
            METHODS[split].help +
            (testCount > 0 ? '' : ' For a separate test set, set recordings aside in the library.')
          }
          options={offered.map((name) => [name, METHODS[name].title])}
          onChange={(chosen) => onChange({ split: chosen })}
        />
        {split !== 'test' && split !== 'time' && (
          <Select
            title="Folds"
            value={folds}
            options={[
              [0, split === 'subject' ? 'One for each person' : 'Automatic'],
              ...[2, 3, 5, 6, 10].map((count) => [count, `${count}`] as const),
            ]}
            onChange={(count) => onChange({ folds: count })}
          />
        )}
      </div>
      <Terms text="Hold out, folds, windows, trials, test set" />
    </>
  );
}
