import { TriangleAlert, X } from 'lucide-react';
import { useLive } from '../stores/live';
import { dismiss, useNotices } from '../stores/notices';

export function Notices() {
  const { notices } = useNotices();
  return (
    <div className="notices" role="log" aria-label="Notices">
      {notices.map((notice) => (
        <div key={notice.text} className="notice" role={notice.fault ? 'alert' : undefined}>
          {notice.fault && <TriangleAlert aria-hidden />}
          <p>{notice.text}</p>
          {notice.action && (
            <button
              className="notice-action"
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.title}
            </button>
          )}
          <button aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <X aria-hidden />
          </button>
        </div>
      ))}
    </div>
  );
}

/** Tells a screen reader of each change of activity, on whichever screen is open. */
export function Announcer() {
  const label = useLive(({ verdict }) => verdict?.label);
  return (
    <p className="unseen" role="status" aria-label="Current activity">
      {label}
    </p>
  );
}
