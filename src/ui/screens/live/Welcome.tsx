import { ChevronRight, CircleDot, FlaskConical, Hand, ShieldCheck } from 'lucide-react';
import { Link } from 'wouter';
import type { ModelEntry } from '../../../platform/storage/entries';
import { useSteady } from '../../components/basic/taps';
import { ActivityList } from '../../components/recordings/activity';
import { isGestureModel } from '../../stores/live';
import { useOffline } from '../../stores/offline';

export function Welcome({ model, onSimulate }: { model: ModelEntry; onSimulate(): void }) {
  const stored = useSteady(useOffline(({ app }) => app === 'stored'));
  return (
    <div className="welcome">
      <section className="card pitch">
        <h2>
          {isGestureModel(model) ? 'Make a gesture, and see it named.' : 'Move, and your phone names it.'}
        </h2>
        <ActivityList labels={model.labels} />
        <p className="promise">
          <ShieldCheck aria-hidden />
          Nothing leaves this device.{stored && ' Works offline.'}
        </p>
      </section>
      <div className="card rows">
        <button className="row" onClick={onSimulate}>
          <FlaskConical aria-hidden />
          <span className="row-text">
            Try the simulator
            <span className="help">Made-up motion, no phone needed</span>
          </span>
          <ChevronRight aria-hidden />
        </button>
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
      </div>
    </div>
  );
}
