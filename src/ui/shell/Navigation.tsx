import {
  Activity,
  CalendarClock,
  CircleDot,
  FolderOpen,
  Settings,
  Sparkles,
  type LucideIcon,
} from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { useLive } from '../stores/live';
import { dismissNews } from '../stores/notices';
import { useWork } from '../stores/work';

function Tab({
  to,
  title,
  icon: Icon,
  busy,
}: {
  to: string;
  title: string;
  icon: LucideIcon;
  busy?: boolean;
}) {
  const [location] = useLocation();
  const current =
    location
      .replace(/^\/(import|studies)/, '/library')
      .replace(/^\/train/, '/models')
      .split('/')[1] === to.slice(1);
  return (
    <Link
      href={to}
      replace={location === to}
      className="tab"
      aria-current={current ? 'page' : undefined}
      data-busy={busy}
      onClick={dismissNews}
    >
      <span className="tab-icon">
        <Icon aria-hidden />
      </span>
      <span className="tab-title">{title}</span>
      {busy && !current && <span className="unseen">, at work</span>}
    </Link>
  );
}

/** Hidden and not removed, since out of range its icon could not be fetched again. */
export function Navigation({ hidden }: { hidden: boolean }) {
  const live = useLive(({ phase }) => phase === 'on');
  const training = useWork(({ underWay }) => underWay.includes('training'));
  return (
    <header className="masthead" hidden={hidden}>
      <span className="brand">
        <img src="./icon.svg" alt="" width={28} height={28} />
        Kinemark
      </span>
      <nav className="tabs" aria-label="Main">
        <Tab to="/" title="Live" icon={Activity} busy={live} />
        <Tab to="/timeline" title="Timeline" icon={CalendarClock} />
        <Tab to="/record" title="Record" icon={CircleDot} />
        <Tab to="/library" title="Library" icon={FolderOpen} />
        <Tab to="/models" title="Models" icon={Sparkles} busy={training} />
      </nav>
      <nav className="extras" aria-label="More">
        <Tab to="/settings" title="Settings" icon={Settings} />
      </nav>
    </header>
  );
}
