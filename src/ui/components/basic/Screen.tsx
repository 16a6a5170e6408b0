import { ChevronLeft } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Link } from 'wouter';

interface Props {
  title: string;
  subtitle?: ReactNode;
  back?: { to: string; title: string };
  tools?: ReactNode;
  /** The screen's one main action. It stays within reach of a thumb. */
  action?: ReactNode;
  /** For a list: coming back to it finds it scrolled as it was left. */
  keepsPlace?: boolean;
  children: ReactNode;
}

const places = new Map<string, number>();

export function Screen({ title, subtitle, back, tools, action, keepsPlace, children }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void (document.title = `${title} · Kinemark`), [title]);
  const place = keepsPlace ? title : '';
  useLayoutEffect(() => {
    // As after loading a page, a screen reader and the keyboard start from the top.
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, places.get(place) ?? 0);
    return () => void (place && places.set(place, scrollY));
  }, [place]);
  return (
    <div className="screen">
      {back && (
        <Link href={back.to} className="back" aria-label={`Back to ${back.title}`}>
          <ChevronLeft aria-hidden />
          {back.title}
        </Link>
      )}
      <div className="screen-head">
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {tools && <div className="tools">{tools}</div>}
        {subtitle && <p className="muted">{subtitle}</p>}
      </div>
      {children}
      {action && <div className="dock">{action}</div>}
    </div>
  );
}

export function Card({ title, aside, children }: { title?: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <section className="card">
      {title && (
        <div className="card-head">
          <h2>{title}</h2>
          {aside && <span className="muted">{aside}</span>}
        </div>
      )}
      {children}
    </section>
  );
}
