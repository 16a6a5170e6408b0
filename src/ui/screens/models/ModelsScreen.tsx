import { ChevronRight, FileUp, Sparkles } from 'lucide-react';
import { Link } from 'wouter';
import { percent } from '../../../core/base/wording';
import type { ModelEntry } from '../../../platform/storage/entries';
import { FileButton } from '../../components/basic/FileButton';
import { Screen } from '../../components/basic/Screen';
import { ActivityIcon } from '../../components/recordings/activity';
import { importModel } from '../../stores/importing';
import { STARTER, useActiveModel, useLibrary } from '../../stores/library';
import { prefer } from '../../stores/preferences';
import { describeModel } from './describe';
import './models.css';

const MOST_ICONS = 8;

function Row({ model, active }: { model: ModelEntry; active: boolean }) {
  return (
    <div className="model-row">
      <label>
        <input
          type="radio"
          name="model"
          aria-label={`Use ${model.name}`}
          checked={active}
          onChange={() => prefer({ modelId: model.id })}
        />
      </label>
      <Link href={`/models/${model.id}`} className="row">
        <span className="row-text">
          <span className="name-with-badges">
            <span className="clipped">{model.name}</span>
            {active && <span className="badge current">In use</span>}
          </span>
          <span className="help">
            {model.accuracy !== undefined && `${percent(model.accuracy)} held out · `}
            {describeModel(model)}
          </span>
          <span className="model-labels" role="img" aria-label={model.labels.join(', ')}>
            {model.labels.slice(0, MOST_ICONS).map((label) => (
              <ActivityIcon key={label} label={label} />
            ))}
            {model.labels.length > MOST_ICONS && (
              <span className="help">+{model.labels.length - MOST_ICONS}</span>
            )}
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
    <Screen title="Models" subtitle="Choose the one that Live uses." tools={tools} action={action} keepsPlace>
      <div className="card rows">
        {[...models, STARTER].map((model) => (
          <Row key={model.id} model={model} active={model === active} />
        ))}
      </div>
    </Screen>
  );
}
