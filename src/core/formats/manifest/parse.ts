import { LIMITS } from '../../base/limits';
import { normaliseLabel, UNKNOWN } from '../../recording/labels';
import type { Interval, Origin } from '../../recording/recording';
import { unguardCell } from '../csv';
import { listed, quoted } from '../notes';
import { parseNumber, splitCells } from '../table/cells';
import { startIn } from '../table/date-time';
import { meaningOf } from '../table/headings';
import { MANIFEST_COLUMNS, printable, type ManifestColumn } from './write';

/** One row of a manifest. What its cells left empty is absent. */
export interface Details {
  file: string;
  activity?: string;
  /** In its place, labels for the rows from one index to another, both included. */
  labelledRows?: { label: string; startIndex: number; endIndex: number }[];
  subject?: string;
  origin: Omit<Origin, 'format'>;
  trim: Partial<Interval>;
}

export interface Manifest {
  rows: Details[];
  /** What could not be understood, each as the end of a sentence. The rest of its row still counts. */
  faults: string[];
}

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/;

/** NaN if it is no such time. One that names no zone is in UTC. */
function parseTime(cell: string): number {
  const [, day, clock = '00:00', hours = '+00', minutes = '00'] = ISO_TIME.exec(cell) ?? [];
  if (!day) return Math.round(1000 * (startIn(cell)?.epochSeconds ?? startIn(cell)?.localSeconds ?? NaN));
  // Some engines carry 30 February over into March.
  if (!new Date(day).toJSON()?.startsWith(day)) return NaN;
  return Date.parse(`${day}T${clock}${hours}:${minutes}`);
}

/** Of a time that names one other than UTC's. */
function offsetIn(cell: string): number | undefined {
  const [, , , hours, minutes = 0] = ISO_TIME.exec(cell) ?? [];
  return hours === undefined ? undefined : 60 * Number(hours) + Number(`${hours[0]}${minutes}`) + 0;
}

const parseOffset = (cell: string) => (/^[+-]?\d{1,3}(\.0)?$/.test(cell) ? Number(cell) : NaN);

function parseSeconds(cell: string): number {
  const seconds = parseNumber(cell, cell.includes(',') ? ',' : '.');
  return seconds >= 0 ? seconds : NaN;
}

/** A quoted cell may run over several lines. A quote in the middle of a cell, as in `6" phone`, opens nothing. */
export function recordsOf(text: string, delimiter: string): string[] {
  const records: string[] = [];
  let [start, state] = [0, 'opening' as 'opening' | 'plain' | 'quoted'];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (state === 'quoted') state = character === '"' ? 'opening' : state;
    else if (character === '\n' || character === '\r') {
      records.push(text.slice(start, at));
      [start, state] = [at + 1, 'opening'];
    } else if (character === delimiter) state = 'opening';
    else if (state === 'opening' && character !== ' ') state = character === '"' ? 'quoted' : 'plain';
  }
  return [...records, text.slice(start)];
}

/** `Started at` and `startedAt` are `started_at`, and `label` and `participant` are what they are in any table. */
function keyOf(heading: string): string {
  const [meaning, key] = [meaningOf(heading), heading.toLowerCase().replace(/[\s_.#-]/g, '')];
  if (/^(file|path|recording|datei|fichier|archivo)(name|path)?$/.test(key)) return 'file';
  return meaning?.kind === 'text' && /^(activity|subject)$/.test(meaning.role) ? meaning.role : key;
}

const MOST_TITLE_LINES = 20;

const present = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

function detailsOf(cellAt: (column: ManifestColumn) => string, onFault: (fault: string) => void): Details {
  const refuse = (column: ManifestColumn, expected: string) =>
    void onFault(`${column} is ${quoted(cellAt(column))}, which is not ${expected}.`);
  const text = (column: ManifestColumn) => cellAt(column) || undefined;
  const parsed = (column: ManifestColumn, parse: (cell: string) => number, expected: string) => {
    // R writes NA in an empty cell.
    if (/^(NA)?$/.test(cellAt(column))) return undefined;
    const value = parse(cellAt(column));
    return Number.isNaN(value) ? refuse(column, expected) : value;
  };
  const time = (column: ManifestColumn) => parsed(column, parseTime, 'a time such as 2025-03-01T09:30:00Z');
  const seconds = (column: ManifestColumn) => parsed(column, parseSeconds, 'a number of seconds');
  // Only a list of several labels can be longer, and then the file holds them itself.
  const activity = [...cellAt('activity')].length > LIMITS.labelCharacters ? '' : cellAt('activity');
  const label = normaliseLabel(activity);
  if (activity === '' && /^[^;]+$/.test(cellAt('activity')))
    refuse('activity', `within the limit of ${LIMITS.labelCharacters} characters`);
  if (label === UNKNOWN) refuse('activity', 'a name that an activity may have');
  const replaces = text('replaces')
    ?.split(';')
    .flatMap((cell) => (/^\s*(NA)?$/.test(cell) ? [] : parseTime(cell.trim())));
  return {
    file: cellAt('file'),
    activity: label === '' || label === UNKNOWN ? undefined : label,
    subject: text('subject'),
    origin: present({
      startedAt: time('started_at'),
      utcOffsetMinutes:
        parsed('utc_offset_minutes', parseOffset, 'a number of minutes') ?? offsetIn(cellAt('started_at')),
      position: text('position'),
      device: text('device'),
      study: text('study'),
      notes: text('notes'),
      consentedAt: time('consented_at'),
      replaces: replaces?.some(Number.isNaN) ? refuse('replaces', 'a list of times') : replaces,
    }),
    trim: present({ start: seconds('trim_start'), end: seconds('trim_end') }),
  };
}

/** Undefined for a table with no `file` column, which is no manifest. Any other column may be missing. */
export function parseManifest(text: string): Manifest | undefined {
  const lines = printable(text).split(/\r\n?|\n/);
  const header = lines
    .slice(0, MOST_TITLE_LINES)
    .flatMap((line, at) =>
      [',', ';', '\t', '|'].map((delimiter) => ({ at, delimiter, headings: splitCells(line, delimiter) })),
    )
    .filter(({ headings }) => headings.map(keyOf).includes('file'))
    .sort((a, b) => b.headings.length - a.headings.length)
    .at(0);
  if (!header) return undefined;
  const { at, delimiter, headings } = header;
  const body = lines.slice(at).join('\n');
  // Of two headings with one meaning, our own wins, and then the first.
  const places = new Map(headings.map((heading, place) => [keyOf(heading), place] as const).reverse());
  for (const own of ['file', 'activity', 'subject'])
    if (headings.includes(own)) places.set(own, headings.indexOf(own));
  const manifest: Manifest = { rows: [], faults: [] };
  for (const record of recordsOf(body, delimiter).slice(1)) {
    const cells = splitCells(record, delimiter);
    if (!cells.some(Boolean) || cells.join() === headings.join()) continue;
    const cellAt = (column: ManifestColumn) => unguardCell(cells[places.get(keyOf(column)) ?? -1] ?? '');
    const onFault = (fault: string) => manifest.faults.push(`for ${quoted(cellAt('file'))}, ${fault}`);
    manifest.rows.push(detailsOf(cellAt, onFault));
  }
  const isBare = ({ activity, subject, origin, trim }: Details) =>
    !activity && !subject && Object.keys({ ...origin, ...trim }).length === 0;
  const unknown = headings.filter(
    (heading) => heading !== '' && !MANIFEST_COLUMNS.some((column) => keyOf(column) === keyOf(heading)),
  );
  if (unknown.length > 0 && manifest.rows.every(isBare))
    manifest.faults.push(
      `its columns ${listed(unknown)} were not understood. Head them activity and subject.`,
    );
  return manifest;
}
