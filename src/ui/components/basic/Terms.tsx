import { CircleHelp } from 'lucide-react';
import { useState } from 'react';
import { listed } from '../../format';
import { termsIn } from './glossary';
import { Sheet } from './Sheet';

/** A button that explains the terms in `text`. It is a bare icon `beside` a heading, and else a line of its own. */
export function Terms({ text, beside }: { text: string; beside?: boolean }) {
  const [open, setOpen] = useState(false);
  const terms = termsIn(text);
  if (terms.length === 0) return null;
  return (
    <>
      <button
        className={beside ? 'terms beside' : 'terms'}
        aria-label={beside ? `Explain ${listed(terms.map(({ term }) => term))}` : undefined}
        onClick={() => setOpen(true)}
      >
        <CircleHelp aria-hidden />
        {!beside && 'What the terms mean'}
      </button>
      {open && (
        <Sheet title="What the terms mean" onClose={() => setOpen(false)}>
          <dl className="glossary">
            {terms.map(({ term, meaning }) => (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </Sheet>
      )}
    </>
  );
}
