import type { AccUnit, GyroUnit, TimeUnit } from '../overrides';
import type { Sensor } from './sensors';

export type Unit = TimeUnit | AccUnit | GyroUnit;
export type TextRole = 'activity' | 'subject' | 'trial' | 'sensor';

/** What a heading says of its column. Among columns with one meaning, the lowest `rank` is read. */
export type Meaning = { rank: number; unit?: Unit } & (
  | { kind: 'time' }
  | { kind: 'text'; role: TextRole }
  /** `sensor` is left out for a bare `x`, `y` or `z`. */
  | { kind: 'axis'; sensor?: Sensor; axis: number }
);

// Matched against a unit's letters and digits alone, so that m/s², m/s^2 and m_s2 are one spelling.
const UNIT_SPELLINGS: [Unit, RegExp][] = [
  ['s', /^(s|secs?|seconds?|sek|seg)$/],
  ['ms', /^(ms|msecs?|millis|millisec(ond)?s?)$/],
  ['us', /^(us|usecs?|micros|microsec(ond)?s?)$/],
  ['ns', /^(ns|nsecs?|nanos|nanosec(ond)?s?)$/],
  ['min', /^(mins?|minutes?)$/],
  ['days', /^days?$/],
  ['m/s2', /^m(p|per)?s(ec)?(2|s|q)$/],
  ['cm/s2', /^cms2$/],
  ['ft/s2', /^fts2$/],
  ['g', /^gs?$/],
  ['mg', /^(mg|millig)$/],
  ['rad/s', /^rad(ians?)?(per)?(s|s1|sec|second)?$/],
  ['deg/s', /^(dps|deg(rees?)?(per)?(s|s1|sec|second)?)$/],
];

const SENSOR_WORDS: [Sensor | null, RegExp][] = [
  [
    null,
    /mag|accura|activit|veloci?t$|^gravit$|bias|drift|jerk|orient|attitude|mean|std|abs|norm|filt|angle/,
  ],
  ['back', /^(acc\w*)?back/],
  ['thigh', /^(acc\w*)?thigh/],
  ['total', /total|tot$|(including|incl?|with)g|^gf(orce)?$/],
  ['linear', /^lin|lin(ear)?$|linear|user.?ac|bodyac|(without|excluding|no)g|^la(cc)?$/],
  ['gravity', /grav|^grv$/],
  ['gyro', /gyr|giro|rotationrate|rotrate|angular|angvel|^(w|g|gy|omega|rot|rotation)$/],
  ['acc', /acc|aceler|beschleunigung|versnelling|加速度|ускорение|^ac?$/],
];

const TIME_WORDS = [
  /^(time|zeit|temps|tiempo|tempo|tijd|czas|время|时间|時間)$/,
  /^(timestamps?|datetime)$/,
  /^ts?$/,
  /^(?!.*(zone|delta|diff|step|interval)).*(time|elapsed|epoch)/,
  /^(date|datum|fecha|clock|unix|utc|)$/,
];

const TEXT_WORDS: [TextRole, RegExp][] = [
  [
    'activity',
    /^(activit(y|e|at|eit)|aktivit(at|aet)|actividad|atividade|attivita)(name|label|type|class)?$/,
  ],
  ['activity', /^(true|class)?(labels?|class|action|gesture|act|exercise)(name)?$/],
  ['activity', /^(activity|label|class)(id|code)$/],
  ['sensor', /^sensor(name|type|id)?$/],
  ['subject', /^(subject|subj|participant|person|user|volunteer)(id|name|no|number)?$/],
  ['trial', /^(recording|trial|take)(id|name|no|num|number|index)?$/],
  ['trial', /^(session|run|segment|sourcefile|file)(id|name|no|num|number)?$/],
];

export const AXES = ['x', 'y', 'z'];
// The W3C's names for turning about x, y and z.
const TURNS = ['alpha', 'beta', 'gamma'];

function wordsOf(text: string): string[] {
  const plain = text
    .replace(/[µμ]/g, 'u')
    .replace(/[°º]/g, ' deg ')
    .replace(/Â/g, '')
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}/giu, '')
    .normalize('NFC')
    .replace(/([a-z])([A-Z])/g, '$1 $2');
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

export function unitNamed(text: string): Unit | undefined {
  const spelling = wordsOf(text).join('').replace(/^in/, '');
  return UNIT_SPELLINGS.find(([, pattern]) => pattern.test(spelling))?.[0];
}

/** Parts a heading into its words and its unit, which is in brackets or at the end. */
export function parseHeading(heading: string): { words: string[]; unit?: Unit; bracketed?: string } {
  const text = heading.slice(0, 120);
  const bracket = [...text.matchAll(/[([{]([^([{]*?)[)\]}]/g)].find(
    ([, inside]) => !/^\s*[xyz]\s*$/i.test(inside),
  );
  if (bracket)
    return {
      words: wordsOf(text.replace(bracket[0], ' ')),
      unit: unitNamed(bracket[1]),
      bracketed: bracket[1],
    };
  const words = wordsOf(text);
  for (let from = Math.max(0, words.length - 4); from < words.length; from++) {
    const unit = unitNamed(words.slice(from).join(' '));
    if (unit) return { words: words.slice(0, from), unit };
  }
  return { words, unit: words[0] === 'seconds' ? 's' : undefined };
}

function splitAxis(words: string[]): { stem: string; axis: number } | undefined {
  const named = words.filter((word) => AXES.includes(word) || TURNS.includes(word));
  if (named.length === 1) {
    const stem = words.filter((word) => word !== named[0] && word !== 'axis').join('');
    return { stem, axis: Math.max(AXES.indexOf(named[0]), TURNS.indexOf(named[0])) };
  }
  const joined = words.join('').replace('axis', '');
  if (/^[a-z]*[xyz]$/.test(joined)) return { stem: joined.slice(0, -1), axis: AXES.indexOf(joined.at(-1)!) };
  return /^[xyz][a-z]+$/.test(joined) ? { stem: joined.slice(1), axis: AXES.indexOf(joined[0]) } : undefined;
}

function axisMeaning({ words, unit, bracketed }: ReturnType<typeof parseHeading>): Meaning | undefined {
  const split = splitAxis(words);
  if (!split) return undefined;
  const { stem, axis } = split;
  const turning = unit === 'rad/s' || unit === 'deg/s';
  if (/^(values?)?$/.test(stem)) {
    const foreign = words.some((word) => TURNS.includes(word)) || /^[uµμ]T$/.test(bracketed ?? '');
    return foreign
      ? undefined
      : { kind: 'axis', sensor: turning ? 'gyro' : undefined, axis, unit, rank: 100 };
  }
  const sensor = SENSOR_WORDS.find(([, pattern]) => pattern.test(stem))?.[0];
  // The plainest name wins: `acc_x` over `raw_acc_x`.
  return sensor ? { kind: 'axis', sensor, axis, unit, rank: stem.length } : undefined;
}

export function meaningOf(heading: string): Meaning | undefined {
  const parsed = parseHeading(heading);
  const { words, unit } = parsed;
  const name = words.join('').replace(/in$/, '');
  const text = TEXT_WORDS.findIndex(([, pattern]) => pattern.test(name));
  if (text >= 0) return { kind: 'text', role: TEXT_WORDS[text][0], rank: text };
  const axis = axisMeaning(parsed);
  if (axis) return axis;
  const time = TIME_WORDS.findIndex((pattern) => pattern.test(name));
  const timed = name !== '' || ['s', 'ms', 'us', 'ns'].includes(unit ?? '');
  return time >= 0 && timed ? { kind: 'time', unit, rank: time } : undefined;
}
