import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { TapShield } from './taps';

/** A modal dialog, which rises from the bottom of a phone. It is open for as long as it is drawn. */
export function Sheet({ title, onClose, children }: { title: string; onClose(): void; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  // A finger that slips off a control onto the backdrop has not asked to close it.
  const pressedBackdrop = useRef(false);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    // Closing, as opposed to only removing it, gives the focus back to where it was.
    return () => element.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="sheet"
      aria-labelledby={titleId}
      onCancel={(event) => event.target === dialog.current && onClose()}
      onPointerDown={(event) => (pressedBackdrop.current = event.target === dialog.current)}
      onClick={(event) => event.target === dialog.current && pressedBackdrop.current && onClose()}
    >
      <div className="stack">
        <div className="sheet-head">
          <h2 id={titleId} tabIndex={-1}>
            {title}
          </h2>
          <button className="button icon quiet" aria-label="Close" onClick={onClose}>
            <X aria-hidden />
          </button>
        </div>
        {children}
      </div>
      <TapShield />
    </dialog>
  );
}
