import { ChevronRight, CircleDot, FlaskConical, Hand, ShieldCheck } from 'lucide-react';
import { Link } from 'wouter';
import { hasTouchScreen, isPhone } from '../../../platform/device';
import { useSteady } from '../../components/basic/taps';
import { ActivityList } from '../../components/recordings/activity';
import { shownLabel } from '../../format';
import { isVagueOnStanding, useKnowledge } from '../../stores/knowledge';
import { useActiveModel } from '../../stores/library';
import { useOffline } from '../../stores/offline';

function useKnownLabels(): string[] {
  const model = useActiveModel();
  const known = useSteady(useKnowledge((knowledge) => knowledge.known));
  const { activities = { base: model, labels: model.labels }, gestures = [] } = known ?? {};
  const isVague = isVagueOnStanding(activities);
  const labels = activities.labels.map((label) => shownLabel(label, isVague));
  return [...new Set([...labels, ...gestures.flatMap((finder) => finder.labels)])];
}

export function Welcome({ isNew, onSimulate }: { isNew: boolean; onSimulate(): void }) {
  const stored = useSteady(useOffline(({ app }) => app === 'stored'));
  const labels = useKnownLabels();
  const canMove = isPhone() || hasTouchScreen();
  const simulator = (
    <button className="row" onClick={onSimulate}>
      <FlaskConical aria-hidden />
      <span className="row-text">
        Try the simulator
        <span className="help">
          {canMove ? 'Made-up motion, without moving' : 'Made-up motion, no phone needed'}
        </span>
      </span>
      <ChevronRight aria-hidden />
    </button>
  );
  return (
    <div className="welcome">
      <section className="card pitch" data-new={isNew} aria-label="What Live knows">
        <h2>{isNew ? 'Move, and your phone names it.' : 'What Live knows'}</h2>
        <ActivityList labels={labels} />
        <p className="muted">
          Do an exercise that it does not know, and name it. From then on it is counted.
        </p>
        <p className="promise">
          <ShieldCheck aria-hidden />
          Nothing leaves this device.{stored && ' Works offline.'}
        </p>
      </section>
      <div className="card rows">
        {!canMove && simulator}
        <Link href="/record" className="row">
          <CircleDot aria-hidden />
          <span className="row-text">
            Teach it your own moves
            <span className="help">Guided, in under two minutes</span>
          </span>
          <ChevronRight aria-hidden />
        </Link>
        <Link href="/record/gesture" className="row">
          <Hand aria-hidden />
          <span className="row-text">
            Teach a gesture
            <span className="help">Make it once, and try it</span>
          </span>
          <ChevronRight aria-hidden />
        </Link>
        {canMove && simulator}
      </div>
    </div>
  );
}
