import { isInstalled, isIos, onVisibilityChange } from './device';

/** Before iOS 18.4, an installed app is granted a lock that does nothing. An iPad does not tell its version. */
function lockIsIgnored(): boolean {
  const [, major = 0, minor = 0] = / OS (\d+)_(\d+)/.exec(navigator.userAgent) ?? [];
  return isIos() && isInstalled() && 100 * Number(major) + Number(minor) < 1804;
}

/**
 * An unseen, endless video. WebKit keeps the screen on only for one that has a sound track and does not loop, so
 * this is a stream of one blank picture and silence.
 */
function blankVideo(): { play(): Promise<void>; end(): void } {
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 16 });
  const brush = canvas.getContext('2d')!;
  const silence = new AudioContext();
  const stream = canvas.captureStream();
  stream.addTrack(silence.createMediaStreamDestination().stream.getAudioTracks()[0]);
  const video = document.createElement('video');
  Object.assign(video, { muted: true, playsInline: true, srcObject: stream, className: 'keep-awake' });
  video.setAttribute('aria-hidden', 'true');
  document.body.append(video);
  const timer = setInterval(() => {
    brush.fillRect(0, 0, 1, 1);
    // A call pauses it, and playing fails until that is over.
    if (video.paused) video.play().catch(() => undefined);
  }, 1000);
  brush.fillRect(0, 0, 1, 1);
  return {
    play: () => video.play(),
    end() {
      clearInterval(timer);
      stream.getTracks().forEach((track) => track.stop());
      video.remove();
      silence.close().catch(() => undefined);
    },
  };
}

/** Keeps the screen on until the function returned is called. A locked screen gets no motion. Call inside a tap. */
export function holdWakeLock(onRefused: () => void): () => void {
  let lock: WakeLockSentinel | undefined;
  let video: ReturnType<typeof blankVideo> | undefined;
  let wanted = true;
  const take = async () => {
    try {
      if (lockIsIgnored()) return await (video ??= blankVideo()).play();
      lock = await navigator.wakeLock.request('screen');
      if (!wanted) await lock.release();
    } catch {
      if (wanted) onRefused();
    }
  };
  void take();
  // The browser lets go whenever the page is hidden.
  const unwatch = onVisibilityChange((visible) => visible && void take());
  return () => {
    wanted = false;
    unwatch();
    video?.end();
    void lock?.release();
  };
}
