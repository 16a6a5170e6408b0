import { labelsOf, rateHzOf, secondsOf, type Recording } from '../../recording/recording';
import { writeTable, type Cell } from '../csv';

export const MANIFEST_NAME = 'manifest.csv';

/** What a manifest says of one file, or of one folder of sensor files. */
export interface Listing extends Pick<Recording, 'time' | 'spans' | 'subject' | 'origin' | 'trim'> {
  file: string;
}

/** ISO 8601, in UTC. */
export const isoTime = (ms?: number) => (ms === undefined ? undefined : (new Date(ms).toJSON() ?? undefined));

/** Control characters but for tabs and line breaks become spaces, or a reader would take the file for a damaged one. */
export const printable = (text: string) => text.replace(/(?![\t\r\n])[\p{Cc}\ufffd]/gu, ' ');

const COLUMNS = {
  file: ({ file }) => file,
  activity: (listing) => labelsOf(listing).join('; '),
  subject: ({ subject }) => subject,
  started_at: ({ origin }) => isoTime(origin.startedAt),
  seconds: (listing) => Number(secondsOf(listing).toFixed(6)),
  rate_hz: (listing) => Number(rateHzOf(listing).toFixed(2)),
  position: ({ origin }) => origin.position,
  device: ({ origin }) => origin.device,
  study: ({ origin }) => origin.study,
  notes: ({ origin }) => origin.notes,
  consented_at: ({ origin }) => isoTime(origin.consentedAt),
  trim_start: ({ trim }) => trim?.start,
  trim_end: ({ trim }) => trim?.end,
  utc_offset_minutes: ({ origin }) => origin.utcOffsetMinutes,
  replaces: ({ origin }) => origin.replaces?.map(isoTime).join('; '),
} satisfies Record<string, (listing: Listing) => Cell | undefined>;

/** These are written only where some row has them. */
const OCCASIONAL = ['utc_offset_minutes', 'replaces'];

export type ManifestColumn = keyof typeof COLUMNS;
export const MANIFEST_COLUMNS = Object.keys(COLUMNS);

export function writeManifest(listings: readonly Listing[]): string {
  const columns = Object.entries(COLUMNS).filter(
    ([name, cellOf]) =>
      !OCCASIONAL.includes(name) || listings.some((listing) => cellOf(listing) !== undefined),
  );
  const rows = listings.map((listing) => columns.map(([, cellOf]) => cellOf(listing) ?? null));
  return writeTable([
    columns.map(([name]) => name),
    ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? printable(cell) : cell))),
  ]);
}
