import { LIMITS } from '../../base/limits';
import { normaliseLabel, UNKNOWN } from '../../recording/labels';
import type { Interval, Origin } from '../../recording/recording';
import { unguardCell } from '../csv';
import { quoted } from '../notes';
import { parseNumber, splitCells } from '../table/cells';
import { printable, type ManifestColumn } from './write';

/** One row of a manifest. What its cells left empty is absent. */
export interface Details {
  file: string;
  activity?: string;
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
  // Some engines carry 30 February over into March.
  if (!day || !new Date(day).toJSON()?.startsWith(day)) return NaN;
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

/** `Started at` and `startedAt` are `started_at`. */
const keyOf = (heading: string) => heading.toLowerCase().replace(/[\s_.-]/g, '');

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
  const body = printable(text).replace(/^\s*(sep=.\s+)?/, '');
  const [firstLine] = /^.*/.exec(body)!;
  const headingsBy = (delimiter: string) => splitCells(firstLine, delimiter).map(keyOf);
  const delimiter = [',', ';', '\t'].find((one) => headingsBy(one).includes('file'));
  if (!delimiter) return undefined;
  const places = new Map(headingsBy(delimiter).map((heading, place) => [heading, place]));
  const manifest: Manifest = { rows: [], faults: [] };
  for (const record of recordsOf(body, delimiter).slice(1)) {
    const cells = splitCells(record, delimiter);
    if (!cells.some(Boolean)) continue;
    const cellAt = (column: ManifestColumn) => unguardCell(cells[places.get(keyOf(column)) ?? -1] ?? '');
    const onFault = (fault: string) => manifest.faults.push(`for ${quoted(cellAt('file'))}, ${fault}`);
    manifest.rows.push(detailsOf(cellAt, onFault));
  }
  return manifest;
}
