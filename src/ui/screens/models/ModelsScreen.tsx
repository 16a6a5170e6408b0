import { ChevronRight, FileUp, Sparkles } from 'lucide-react';
import { Link } from 'wouter';
import { labelsOf } from '../../../core/recording/recording';
import type { ModelEntry } from '../../../platform/storage/entries';
import { FileButton } from '../../components/basic/FileButton';
import { Screen } from '../../components/basic/Screen';
import { ActivityIcon } from '../../components/recordings/activity';
import { useMadeUp } from '../../components/training/MadeUpWarning';
import { isTaught } from '../../machines/knowledge';
import { importModel } from '../../stores/importing';
import { STARTER, useActiveModel, useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { chooseModel } from '../../stores/teaching';
import { describeModel, describeScore, fairest } from './describe';
import { useScorings } from './useScorings';
import './models.css';

const MOST_ICONS = 8;

function Row({ model, active }: { model: ModelEntry; active: boolean }) {
  const scores = fairest(useScorings(model).all ?? []);
  const madeUp = useMadeUp(model);
  const recordings = useLibrary((library) => library.recordings);
  const taught = model === STARTER ? recordings.filter(isTaught).flatMap(labelsOf) : [];
  const labels = [...new Set([...model.labels, ...taught])];
  return (
    <div className="model-row">
      <label>
        <input
          type="radio"
          name="model"
          aria-label={`Use ${model.name}`}
          checked={active}
          onChange={() => attempt(() => chooseModel(model))}
        />
      </label>
      <Link href={`/models/${model.id}`} className="row">
        <span className="row-text">
          <span className="name-with-badges wrapping">
            <span className="clipped">{model.name}</span>
            {active && <span className="badge current">In use</span>}
            {madeUp > 0 && <span className="badge warning">Simulated</span>}
          </span>
          <span className="help">
            {scores && `${describeScore(scores)} · `}
            {describeModel(model)}
            {model.learnedFromWithdrawn && ' · learned from someone who has withdrawn'}
          </span>
          <span className="model-labels" role="img" aria-label={labels.join(', ')}>
            {labels.slice(0, MOST_ICONS).map((label) => (
              <ActivityIcon key={label} label={label} />
            ))}
            {labels.length > MOST_ICONS && <span className="help">+{labels.length - MOST_ICONS}</span>}
          </span>
        </span>
        <ChevronRight aria-hidden />
      </Link>
    </div>
  );
}

export default function ModelsScreen() {
  const models = useLibrary((library) => library.models);
  const active = useActiveModel();
  const tools = (
    <FileButton className="button small" onFiles={async ([picked]) => picked && importModel(picked.file)}>
      <FileUp aria-hidden />
      Import
    </FileButton>
  );
  const action = (
    <Link href="/train" className="button primary">
      <Sparkles aria-hidden />
      Train a new model
    </Link>
  );
  return (
    <Screen
      title="Models"
      subtitle="Choose the one that Live uses, or train one from trials that you pick."
      tools={tools}
      action={action}
      keepsPlace
    >
      <div className="card rows">
        {[STARTER, ...models].map((model) => (
          <Row key={model.id} model={model} active={model === active} />
        ))}
      </div>
    </Screen>
  );
}
