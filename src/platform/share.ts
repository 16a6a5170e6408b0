import { InputError } from '../core/base/errors';
import { hasTouchScreen, isAndroidWebView } from './device';

function download(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** `needs-tap` means that the tap which asked for the file is too long ago for the share sheet. */
export type Handover = 'shared' | 'downloaded' | 'cancelled' | 'needs-tap';

/** Hands a file to its owner: by the share sheet on a phone that takes its type, else as a download. */
export async function handOver(file: File): Promise<Handover> {
  if (hasTouchScreen() && 'canShare' in navigator && navigator.canShare({ files: [file] })) {
    if ('userActivation' in navigator && !navigator.userActivation.isActive) return 'needs-tap';
    try {
      await navigator.share({ files: [file] });
      return 'shared';
    } catch (error) {
      // Any other refusal is about the type: Chrome says that it can share a zip, and then will not.
      if (error instanceof DOMException && error.name === 'AbortError') return 'cancelled';
    }
  }
  // There a download does nothing, and reports nothing.
  if (isAndroidWebView()) {
    throw new InputError(
      'Nothing was saved: a page inside another app cannot save files. Open Kinemark in a real browser, such as Chrome. It has a library of its own there.',
    );
  }
  download(file);
  return 'downloaded';
}
