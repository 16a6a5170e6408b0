import { useState } from 'react';
import { canSpeak, speak } from '../../../platform/sound';
import type { ModelEntry } from '../../../platform/storage/entries';
import { Segmented, Slider, Toggle } from '../../components/basic/controls';
import { Card } from '../../components/basic/Screen';
import { editModel, STARTER } from '../../stores/library';
import { isGestureModel, speakChanges, thresholdOf, useLive } from '../../stores/live';
import { useMotion } from '../../stores/motion';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';
import { keepRuns } from '../../stores/spool';

function setSpeech(on: boolean): void {
  speakChanges(on);
  if (on) speak(useLive.getState().verdict?.label ?? '');
}

const SAVE_AFTER_MS = 250;
let saving: ReturnType<typeof setTimeout> | undefined;

/** The slider runs over the threshold's logarithm, so that halving and doubling are the same distance. */
function Threshold({ model }: { model: ModelEntry }) {
  const [threshold, setThreshold] = useState(thresholdOf(model));
  const move = (doublings: number) => {
    const unknownAbove = 2 ** doublings;
    setThreshold(unknownAbove);
    if (model === STARTER) return prefer({ starterUnknownAbove: unknownAbove });
    clearTimeout(saving);
    saving = setTimeout(() => attempt(() => editModel(model.id, { unknownAbove })), SAVE_AFTER_MS);
  };
  const leaning = threshold < 1 ? 'Stricter' : 'Looser';
  return (
    <div className="field">
      <Slider
        title="Unknown threshold"
        reading={threshold === 1 ? 'As trained' : `${leaning}, ×${threshold.toFixed(2)}`}
        value={Math.log2(threshold)}
        range={{ min: -2, max: 2, step: 0.125 }}
        onChange={move}
      />
      <p className="help">Move it right if things the model knows are called unknown.</p>
    </div>
  );
}

export function LiveOptions({ model }: { model: ModelEntry }) {
  const chosen = usePreferences();
  const replaying = useMotion(({ source }) => source.kind === 'replay');
  return (
    <Card>
      {isGestureModel(model) && (
        <Segmented
          title="Recognise gestures"
          value={chosen.gestureMode}
          options={[
            ['hold', 'Press and hold'],
            ['hands-free', 'Hands-free'],
          ]}
          onChange={(gestureMode) => prefer({ gestureMode })}
        />
      )}
      {canSpeak() && (
        <Toggle
          title="Speak each change"
          help={isGestureModel(model) ? undefined : 'And counts repetitions aloud'}
          on={chosen.speak}
          onChange={setSpeech}
        />
      )}
      {!replaying && (
        <Toggle
          title="Keep runs"
          help="Puts every run on your timeline without asking"
          on={chosen.keepRuns}
          onChange={keepRuns}
        />
      )}
      <Threshold key={model.id} model={model} />
    </Card>
  );
}
