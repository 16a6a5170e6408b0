import { Link2, X } from 'lucide-react';
import { useEffect, useImperativeHandle, useRef, useState, type Ref } from 'react';
import { Callout } from '../../../components/basic/feedback';
import type { TimeAxis } from '../../../components/plots/time-axis';

export interface VideoHandle {
  /** Shows that moment of the recording, once the two are tied. */
  show(seconds: number): void;
}

interface Props {
  ref: Ref<VideoHandle>;
  file: File;
  axis: TimeAxis;
  /** The moment that is marked on the plot. */
  cursor: number | null;
  onTime(seconds: number): void;
  onClose(): void;
}

/** A video from this device, beside the plots. It plays from its file, and nothing of it is stored or sent. */
export function Video({ ref, file, axis, cursor, onTime, onClose }: Props) {
  const video = useRef<HTMLVideoElement>(null);
  /** The recording's time, less the video's. */
  const [offset, setOffset] = useState<number | null>(null);
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    const address = (video.current!.src = URL.createObjectURL(file));
    return () => URL.revokeObjectURL(address);
  }, [file]);
  useImperativeHandle(ref, () => ({
    show(seconds) {
      const at = seconds - (offset ?? NaN);
      if (at >= 0 && at <= video.current!.duration) video.current!.currentTime = at;
    },
  }));
  return (
    <div className="stack video">
      <video
        ref={video}
        controls
        playsInline
        disableRemotePlayback
        hidden={failed}
        aria-label={file.name}
        onError={() => setFailed(true)}
        onTimeUpdate={({ currentTarget }) => offset !== null && onTime(currentTarget.currentTime + offset)}
      />
      {failed ? (
        <Callout tone="fault">This browser cannot play {file.name}. Try a video in MP4 or WebM.</Callout>
      ) : (
        <p className="help" role="status">
          {offset === null
            ? 'Pause at a moment that shows in the motion, such as a jump. Tap that moment on the plot, then tie them.'
            : 'Tied: the line follows the video, and a tap on the plot moves it.'}{' '}
          The video is not stored or sent.
        </p>
      )}
      <div className="actions">
        {!failed && (
          <button
            className={offset === null ? 'button small primary' : 'button small'}
            disabled={offset === null && cursor === null}
            onClick={() => setOffset(offset === null ? cursor! - video.current!.currentTime : null)}
          >
            <Link2 aria-hidden />
            {offset !== null ? 'Tie again' : cursor === null ? 'Tie' : `Tie to ${axis.format(cursor)}`}
          </button>
        )}
        <button className="button small" onClick={onClose}>
          <X aria-hidden />
          Close the video
        </button>
      </div>
    </div>
  );
}
