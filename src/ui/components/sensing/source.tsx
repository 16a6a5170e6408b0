import { FlaskConical, Repeat } from 'lucide-react';
import { useState } from 'react';
import { labelsOf, LOW_RATE_HZ } from '../../../core/recording/recording';
import { SIMULATED } from '../../../core/recording/simulator';
import { isPhone } from '../../../platform/device';
import { duration } from '../../format';
import { useLibrary } from '../../stores/library';
import { chooseReplay, chooseSource, useMotion } from '../../stores/motion';
import { attempt } from '../../stores/notices';
import { Chip, Chips, Select } from '../basic/controls';
import { Callout } from '../basic/feedback';
import { useSteady } from '../basic/taps';
import { ActivityName } from '../recordings/activity';

const MOST_OFFERED = 200;

/** What the simulator acts out for a name that it has no motion of its own for is an exercise. */
const EXERCISE = 'exercise';

/** What can stand in for a sensor. */
export function StandIns() {
  const recordings = useLibrary((library) => library.recordings).slice(0, MOST_OFFERED);
  const [picked, setPicked] = useState('');
  const recording = recordings.find(({ id }) => id === picked) ?? recordings.at(0);
  return (
    <>
      <button
        className={isPhone() ? 'button' : 'button primary'}
        onClick={() => chooseSource({ kind: 'simulator' })}
      >
        <FlaskConical aria-hidden />
        Use the simulator
      </button>
      {recording && (
        <div className="field-with-button">
          <Select
            title="Or replay a recording"
            value={recording.id}
            options={recordings.map(({ id, name, seconds }) => [id, `${name} (${duration(seconds)})`])}
            onChange={(id) => setPicked(id)}
          />
          <button className="button" onClick={() => attempt(() => chooseReplay(recording))}>
            Replay
          </button>
        </div>
      )}
    </>
  );
}

/** Marks motion that is not real, for as long as it is in use. */
export function SourceBar({ steerable, onLeave }: { steerable?: boolean; onLeave?(): void }) {
  const source = useMotion((motion) => motion.source);
  const simulated = useMotion((motion) => motion.simulated);
  const recordings = useLibrary((library) => library.recordings);
  if (source.kind === 'sensor') return null;
  const own = recordings.filter(
    ({ taught, gesture, corrects, origin }) =>
      taught && !gesture && !corrects && origin.format === 'simulator',
  );
  const offered = new Set<string>([...SIMULATED, EXERCISE, ...own.flatMap(labelsOf), simulated]);
  const leave = () => {
    onLeave?.();
    chooseSource({ kind: 'sensor' });
  };
  return (
    <div className="source-bar">
      <div className="source-head">
        {source.kind === 'replay' ? <Repeat aria-hidden /> : <FlaskConical aria-hidden />}
        <strong>{source.kind === 'replay' ? `Replaying ${source.name}` : 'Simulated motion'}</strong>
        {onLeave && (
          <button className="link" onClick={leave}>
            Use sensors
          </button>
        )}
      </div>
      {source.kind === 'simulator' && steerable && (
        <Chips title="Simulate" untitled>
          {[...offered].map((activity) => (
            <Chip
              key={activity}
              pressed={activity === simulated}
              onClick={() => useMotion.setState({ simulated: activity })}
            >
              <ActivityName label={activity} />
            </Chip>
          ))}
        </Chips>
      )}
    </div>
  );
}

/** What is amiss with motion that is flowing, or was. */
export function SensorWarnings() {
  const { state, source, wakeLockRefused } = useSteady(useMotion());
  if (source.kind !== 'sensor') return null;
  const running = state.kind === 'running' ? state : null;
  return (
    <>
      {state.kind === 'stalled' && (
        <Callout tone="fault" title="Motion has stopped arriving">
          Keep this page in front, with the screen on.
        </Callout>
      )}
      {running?.rateHz && running.rateHz < LOW_RATE_HZ && (
        <Callout tone="warning" title={`Only ${Math.round(running.rateHz)} samples a second`}>
          Quick motion will be missed. Turn off battery saving, or try Chrome or Safari.
        </Callout>
      )}
      {running && !running.gyroscope && (
        <Callout title="No gyroscope">Kinemark goes on with the accelerometer alone.</Callout>
      )}
      {running && wakeLockRefused && (
        <Callout title="The screen may lock">
          A locked screen gets no motion. Set a longer auto-lock time.
        </Callout>
      )}
    </>
  );
}

export function SampleRate() {
  const rateHz = useMotion(({ state }) => (state.kind === 'running' ? state.rateHz : null));
  return <span>{rateHz ? `${Math.round(rateHz)} Hz` : 'Measuring the rate…'}</span>;
}
