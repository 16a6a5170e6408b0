import { groupBy } from '../../math/arrays';
import { listed, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import { isMissing } from './cells';
import { OTHER_QUANTITY, parseHeading, sensorOfStem, sensorOfUnit, splitAxis } from './headings';

const LABEL_WORDS = /label|^class|activity$|^activity(id|code|type|name)|annotat|^gt$|groundtruth|^gesture/;
const MAYBE_LABEL_WORDS =
  /^(target|category|state|posture|movement|motion|mode|task|tag|event|behaviou?r)s?$/;
const NOT_LABELS =
  /device|model|unit|note|comment|frame|location|position|placement|platform|gender|sex|name|source|sensor|zone|date|day|status|valid|hand|side|version/;

export interface Unused {
  heading: string;
  /** Its first few. */
  cells: string[];
}

/** Those that are one axis of something, or that name a motion sensor, in threes. */
function likeSensors(columns: readonly Unused[]): string[] {
  const axes = columns.flatMap(({ heading }) => {
    const parts = parseHeading(heading);
    const name = parts.words.join('');
    const split = splitAxis(parts.words);
    const stem = split?.stem ?? name.replace(/\d$/, '');
    const foreign = OTHER_QUANTITY.test(stem) || /^([uµμmn]T|gauss|m|mm|cm|px)$/i.test(parts.written ?? '');
    const named = sensorOfUnit(parts) || (stem.length > 2 && sensorOfStem(stem));
    const spatial = split?.names[0] === 'x' && !/^(rad|deg|°)$/.test(parts.written ?? '');
    return foreign || !(named || spatial) ? [] : { heading, stem };
  });
  return [...groupBy(axes, ({ stem }) => stem).values()]
    .filter((group) => group.length >= 3)
    .flatMap((group) => group.map(({ heading }) => heading));
}

function isLikeLabels({ heading, cells }: Unused, labelled: boolean): boolean {
  const name = parseHeading(heading).words.join('');
  if (LABEL_WORDS.test(name)) return true;
  if (labelled || NOT_LABELS.test(name)) return false;
  const words = new Set(cells.filter((cell) => !isMissing(cell)));
  const wordy = [...words].every(
    (word) => /^\p{L}[\p{L}\p{M} _-]*$/u.test(word) && !/^(true|false)$/i.test(word),
  );
  return MAYBE_LABEL_WORDS.test(name) || (words.size > 0 && words.size <= 5 && wordy);
}

/** Names the columns that were not read although they look like a sensor or labels, unless the user chose those. */
export function warnOfUnused(
  unused: readonly Unused[],
  labelled: boolean,
  { columns = {}, label }: Overrides,
  notes: Notes,
): void {
  const sensors = Object.keys(columns).some((role) => /_[xyz]$/.test(role)) ? [] : likeSensors(unused);
  if (sensors.length > 0) {
    notes.warn(
      `Left out ${listed(sensors)}, which may be a motion sensor. To read such columns, map them (--column).`,
    );
  }
  if (label !== undefined || columns.activity !== undefined) return;
  const labels = unused.filter((column) => isLikeLabels(column, labelled)).map(({ heading }) => heading);
  if (labels.length > 0) {
    notes.warn(
      `Left out ${listed(labels)}, which may hold labels. To read such a column, map it (--column activity=NAME).`,
    );
  }
}
