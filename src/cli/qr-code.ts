import { renderUnicodeCompact } from 'uqr';
import { fitsQrCode, TOO_LONG_TO_SCAN } from '../core/study/link';

/** A link's QR code in block characters, or the reason why it has none. `columns` is the terminal's width. */
export function qrCodeOf(link: string, columns?: number): string {
  if (!fitsQrCode(link)) return TOO_LONG_TO_SCAN;
  const code = renderUnicodeCompact(link, { border: 2 }).replace(/^/gm, '  ');
  const width = code.indexOf('\n');
  return columns && width > columns
    ? `The QR code needs ${width} columns, and this terminal has ${columns}. Widen it and run this again, or send the link.`
    : code;
}
