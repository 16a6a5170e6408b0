import { TriangleAlert, X } from 'lucide-react';
import { isConnectionLost } from '../../platform/storage/database';
import { useSteady } from '../components/basic/taps';
import { useLive } from '../stores/live';
import { dismiss, useNotices } from '../stores/notices';
import { RELOAD } from '../stores/reload';
import { useWork } from '../stores/work';

export function Notices() {
  const notices = useSteady(useNotices((state) => state.notices));
  const capturing = useWork(({ underWay }) => underWay.includes('capture'));
  return (
    <div className="notices" role="log" aria-label="Notices">
      {notices.map((notice) => {
        const action = isConnectionLost(notice.text) && !capturing ? RELOAD : notice.action;
        return (
          <div key={notice.text} className="notice" role={notice.fault ? 'alert' : undefined}>
            {notice.fault && <TriangleAlert aria-hidden />}
            <p>{notice.text}</p>
            {action && (
              <button
                className="notice-action"
                onClick={() => {
                  dismiss(notice);
                  action.run();
                }}
              >
                {action.title}
              </button>
            )}
            <button aria-label="Dismiss" onClick={() => dismiss(notice)}>
              <X aria-hidden />
            </button>
          </div>
        );
      })}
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
