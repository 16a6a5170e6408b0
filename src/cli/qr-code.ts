import { renderUnicodeCompact } from 'uqr';
import { fitsQrCode, TOO_LONG_TO_SCAN } from '../core/study/link';

/** A link's QR code in block characters, or the reason why it has none. */
export function qrCodeOf(link: string): string {
  return fitsQrCode(link) ? renderUnicodeCompact(link, { border: 2 }).replace(/^/gm, '  ') : TOO_LONG_TO_SCAN;
}
