import { isGestureModel } from '../../machines/knowledge';
import { freshKnowledge, useKnowledge } from '../../stores/knowledge';
import { STARTER, useActiveModel } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { chooseModel } from '../../stores/teaching';
import { Callout } from '../basic/feedback';
import { useSteady } from '../basic/taps';

/** Says when Live knows anything other than the starter and all that was taught, and offers the way back. */
export function ChosenModel() {
  const model = useSteady(useActiveModel());
  const faults = useSteady(useKnowledge(({ known }) => known?.faults));
  const fault = faults?.activities ?? faults?.gestures;
  return (
    <>
      {model !== STARTER && (
        <Callout
          title={`“${model.name}” is in use`}
          action={{ title: 'Switch back', run: () => attempt(() => chooseModel(STARTER)) }}
        >
          {isGestureModel(model) ? 'Beside all that you taught.' : 'In place of the starter.'}
        </Callout>
      )}
      {fault && (
        <Callout
          tone="warning"
          title="Some of what you taught is not learned"
          action={{ title: 'Try again', run: () => attempt(freshKnowledge) }}
        >
          {fault}
        </Callout>
      )}
    </>
  );
}
