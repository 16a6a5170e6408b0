import { Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { flooredPercent } from '../../format';

export function Loading({ text = 'Loading…' }: { text?: string }) {
  return (
    <p className="loading" role="status">
      <span className="spinner" />
      {text}
    </p>
  );
}

export function Empty(props: { icon: LucideIcon; title: string; text: string; children?: ReactNode }) {
  return (
    <section className="card empty">
      <span className="empty-icon">
        <props.icon aria-hidden />
      </span>
      <h2>{props.title}</h2>
      <p className="muted">{props.text}</p>
      <div className="actions">{props.children}</div>
    </section>
  );
}

interface CalloutProps {
  tone?: 'info' | 'warning' | 'fault';
  title?: string;
  action?: { title: string; run(): unknown };
  children: ReactNode;
}

export function Callout({ tone = 'info', title, action, children }: CalloutProps) {
  return (
    <div className="callout" data-tone={tone} role={tone === 'fault' ? 'alert' : undefined}>
      {tone === 'info' ? <Info aria-hidden /> : <TriangleAlert aria-hidden />}
      <div>
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {action && (
        <button className="button small" onClick={() => action.run()}>
          {action.title}
        </button>
      )}
    </div>
  );
}

export function ProgressBar({ stage, share }: { stage: string; share: number }) {
  return (
    <label className="progress">
      <span>{stage}</span>
      <span className="muted" aria-hidden>
        {flooredPercent(share)}
      </span>
      <progress value={share} />
    </label>
  );
}
