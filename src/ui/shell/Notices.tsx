import { TriangleAlert, X } from 'lucide-react';
import { useRef } from 'react';
import { isConnectionLost } from '../../platform/storage/database';
import { useSteady } from '../components/basic/taps';
import { useLive } from '../stores/live';
import { dismiss, useNotices } from '../stores/notices';
import { RELOAD } from '../stores/reload';
import { useWork } from '../stores/work';
import { useKeptOffFields, useStaleFaults } from './tending-notices';

export function Notices() {
  const notices = useSteady(useNotices((state) => state.notices));
  const capturing = useWork(({ underWay }) => underWay.includes('capture'));
  const element = useRef<HTMLDivElement>(null);
  useKeptOffFields(element, notices);
  useStaleFaults();
  return (
    <div ref={element} className="notices" role="log" aria-label="Notices">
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

/** Tells a screen reader of each change of activity and each gesture, on whichever screen is open. */
export function Announcer() {
  const label = useLive(({ running }) => running?.activity?.label);
  const gesture = useLive(({ running }) => running?.gesture);
  return (
    <>
      <p className="unseen" role="status" aria-label="Current activity">
        {label}
      </p>
      <p className="unseen" aria-live="polite">
        {gesture && <span key={gesture.start}>{gesture.label} gesture</span>}
      </p>
    </>
  );
}
