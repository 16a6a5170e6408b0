import { useRef, useState } from 'react';
import { UNKNOWN } from '../../../core/recording/labels';
import { STARTER_ID } from '../../../platform/storage/entries';
import { Segmented, Slider } from '../../components/basic/controls';
import { Disclosure } from '../../components/basic/Disclosure';
import { lazily } from '../../components/basic/lazily';
import { Facts } from '../../components/basic/pairs';
import { ActivityBars } from '../../components/recordings/activity';
import { SampleRate } from '../../components/sensing/source';
import { flooredPercent, shownLabel } from '../../format';
import type { Verdict } from '../../machines/live';
import { isVagueOnStanding, thresholdOf, useKnowledge, type Learned } from '../../stores/knowledge';
import { editModel } from '../../stores/library';
import { useLive } from '../../stores/live';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';

const Charts = lazily(() => import('../../components/plots/Charts'));

const TOP_GESTURES = 3;
const SAVE_AFTER_MS = 250;

function setThreshold({ base }: Learned, unknownAbove: number): void {
  if (!base) prefer({ gesturesUnknownAbove: unknownAbove });
  else if (base.id === STARTER_ID) prefer({ starterUnknownAbove: unknownAbove });
  else attempt(() => editModel(base.id, { unknownAbove }));
}

/** The slider runs over the threshold's logarithm, so that halving and doubling are the same distance. */
function Threshold({ title, model }: { title: string; model: Learned }) {
  const [threshold, show] = useState(thresholdOf(model));
  const saving = useRef<ReturnType<typeof setTimeout>>(undefined);
  const move = (doublings: number) => {
    show(2 ** doublings);
    clearTimeout(saving.current);
    saving.current = setTimeout(() => setThreshold(model, 2 ** doublings), SAVE_AFTER_MS);
  };
  const direction = threshold < 1 ? 'Stricter' : 'Looser';
  return (
    <Slider
      title={title}
      reading={threshold === 1 ? 'As trained' : `${direction}, ×${threshold.toFixed(2)}`}
      value={Math.log2(threshold)}
      range={{ min: -2, max: 2, step: 0.125 }}
      onChange={move}
    />
  );
}

interface SharesProps {
  title: string;
  labels: string[];
  verdict?: Verdict;
  isVague?: boolean;
}

/** The shares add up to 1 even when no label fits, and would then contradict the verdict. */
function Shares({ title, labels, verdict, isVague = false }: SharesProps) {
  const bars = labels.map((label) => {
    const score = verdict?.ranking.find((rank) => rank.label === label)?.score ?? 0;
    const fits = verdict !== undefined && verdict.label !== UNKNOWN;
    return {
      label: shownLabel(label, isVague),
      share: fits ? score : 0,
      value: fits ? flooredPercent(score) : '–',
    };
  });
  return (
    <>
      <h3>{title}</h3>
      <ActivityBars title={title} bars={bars} />
    </>
  );
}

export default function Details() {
  const { activity, gesture } = useLive(({ running }) => running) ?? {};
  const known = useKnowledge((knowledge) => knowledge.known);
  const gestureMode = usePreferences((chosen) => chosen.gestureMode);
  const locked = useLive((live) => live.locked);
  if (!known) return null;
  const { activities, gestures } = known;
  const figures = [...(gesture?.figures ?? []), ...(activity?.figures ?? [])];
  const cadence: [string, number][] = activity?.cadence
    ? [['Steps a minute', Math.round(activity.cadence)]]
    : [];
  return (
    <>
      <Threshold key={activities.base?.id} title="Unknown threshold" model={activities} />
      <p className="help">Move it right if things that Live knows are called unknown.</p>
      {gestures.map((finder) => (
        <Threshold key={finder.name} title={`Threshold of “${finder.name}”`} model={finder} />
      ))}
      {gestures.length > 0 && (
        <Segmented
          title="Recognise gestures"
          value={gestureMode}
          options={[
            ['hands-free', 'Hands-free'],
            ['hold', 'Press and hold'],
          ]}
          onChange={(mode) => prefer({ gestureMode: mode })}
        />
      )}
      {/* Activities keep their places, since rows that swap twice a second cannot be read. */}
      <Shares
        title="Probabilities"
        labels={activities.labels}
        verdict={activity}
        isVague={isVagueOnStanding(activities)}
      />
      {gesture && (
        <Shares
          title="Top three"
          labels={gesture.ranking.slice(0, TOP_GESTURES).map(({ label }) => label)}
          verdict={gesture}
        />
      )}
      {figures.length > 0 && (
        <Disclosure title="What the model saw">
          <Charts figures={figures} />
        </Disclosure>
      )}
      <Facts items={[['Sample rate', !locked && <SampleRate key="rate" />], ...cadence]} />
    </>
  );
}
