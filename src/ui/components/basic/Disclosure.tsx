import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';

interface Props {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}

/** The detail that is one tap deeper. Its content is not drawn until it opens. */
export function Disclosure({ title, aside, children }: Props) {
  const [open, setOpen] = useState(false);
  return (
    <details
      className="disclosure"
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary>
        <span>{title}</span>
        <span className="muted">{aside}</span>
        <ChevronDown aria-hidden />
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
