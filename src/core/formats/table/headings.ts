import type { AccUnit, GyroUnit, TimeUnit } from '../overrides';
import type { Sensor } from './sensors';

export type Unit = TimeUnit | AccUnit | GyroUnit;
export type TextRole = 'activity' | 'subject' | 'trial' | 'sensor' | 'device' | 'labelledBy';

export interface AxisMeaning {
  kind: 'axis';
  /** Left out for a bare `x`, `y` or `z`. */
  sensor?: Sensor;
  axis: number;
  /** The heading's words but for the axis and the unit. One sensor's three columns have the same. */
  stem: string;
  /** Named yaw, pitch or roll, which tools put on different axes. */
  assumedAxis?: boolean;
}

/** What a heading says of its column. Among columns with one meaning, the lowest `rank` is read. */
export type Meaning = { rank: number; unit?: Unit } & (
  | { kind: 'time' }
  /** A `weak` heading is also used for notes, so its column counts only if nearly every row fills it. */
  | { kind: 'text'; role: TextRole; weak?: boolean }
  | AxisMeaning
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
  ['mdeg/s', /^(mdps|mdegs)$/],
];

/** What has three axes and is known not to be wanted: other sensors, and figures worked out from ours. */
export const OTHER_QUANTITY =
  /mag(?!e)|accura|activit|veloci?t$|^gravit$|bias|drift|jerk|orient|attitude|mean|std|abs|norm|angle|quat|euler|compass|heading|rotationvector|^(pos|position|vel|velocity|m|b|h|q)$|磁|角度/;

const SENSOR_WORDS: [Sensor | null, RegExp][] = [
  [null, OTHER_QUANTITY],
  [null, /filt|(angular|ang|rot)acc/],
  ['back', /^(acc\w*)?back/],
  ['thigh', /^(acc\w*)?thigh/],
  ['total', /total|tot$|(including|incl?|with)g(?!yr)|^gf(orce)?$/],
  [
    'linear',
    /^lin|lin(ear)?$|linear|user.?ac|bodyac|freeac|(without|excluding|no)g(?!yr)|^la(cc)?$|线性|線形/,
  ],
  ['gravity', /grav|^grv$|重力/],
  [
    'gyro',
    /gyr|giro|rotationrate|rotrate|angular|angvel|angrate|drehrate|角速度|陀螺|гироскоп|자이로|^(w|g|gy|omega|rot|rotation)$/,
  ],
  ['acc', /acc|aceler|beschleunigung|versnelling|加速度|ускорение|акселерометр|가속도|^ac?$/],
];

/** Words beside `x`, `y` and `z` that name no sensor. */
const BARE = /^(values?|val|attr|raw|data|sensor)?$/;

const TIME_WORDS = [
  /^(time|zeit|temps|tiempo|tempo|tijd|czas|время|时间|時間|時刻|시간)$/,
  /^(timestamps?|datetime)$/,
  /^ts?$/,
  // Its own clock, where the phone or computer that received its rows has another.
  /^(sensor|device|imu)time(stamp)?$/,
  /^(?!.*(zone|delta|diff|step|interval)).*(time|elapsed|epoch)/,
  /^(date|datum|fecha|clock|unix|utc|yyyy.*|)$/,
];

const TEXT_WORDS: [TextRole, RegExp, weak?: true][] = [
  [
    'activity',
    /^(activit(y|e|at|eit)|aktivit(at|aet)|actividad|atividade|attivita)(name|label|type|class)?$/,
  ],
  ['activity', /^(true|class)?(labels?|class|action|gesture|act|exercise)(name)?$/],
  ['activity', /^(активность|действие|метка|活动|动作|标签|活動|動作|行動|ラベル|활동|동작|라벨|레이블)$/],
  ['activity', /^(activity|label|class)(id|code)$/],
  ['activity', /^(annotations?|gt|groundtruth)$/, true],
  ['sensor', /^sensor(name|type|id)?$/],
  ['device', /^device(name|id|mac|address)?$/],
  ['labelledBy', /^labell?edby$/],
  ['subject', /^(subject|subj|participant|person|user|volunteer)(id|name|no|number)?$/],
  ['trial', /^(recording|trial|take)(id|name|no|num|number|index)?$/],
  ['trial', /^(session|run|segment|sourcefile|file)(id|name|no|num|number)?$/],
];

export const AXES = ['x', 'y', 'z'];
// The W3C's names for turning about x, y and z, and those of a phone that lies face up.
const TURNS = ['alpha', 'beta', 'gamma'];
const ATTITUDES = ['pitch', 'roll', 'yaw'];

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

interface Parts {
  words: string[];
  unit?: Unit;
  /** The unit as it is written, known or not. */
  written?: string;
}

/** The files of a batch mostly share their headings, and a short file's take longer than its rows. */
function remembering<Result>(workOut: (heading: string) => Result): (heading: string) => Result {
  const known = new Map<string, Result>();
  return (heading) => {
    if (heading.length > 120) return workOut(heading);
    if (!known.has(heading)) {
      if (known.size > 2000) known.clear();
      known.set(heading, workOut(heading));
    }
    return known.get(heading) as Result;
  };
}

/** Parts a heading into its words and its unit, which is in brackets or at the end. */
export const parseHeading = remembering(partsOf);

function partsOf(heading: string): Parts {
  // Shimmer and others write m/(s^2).
  const text = heading.slice(0, 120).replace(/\/\((s[^()]*)\)/, '/$1');
  const bracket = [...text.matchAll(/[([{（]([^([{]*?)[)\]}）]/g)].find(
    ([, inside]) => !/^\s*[xyz]\s*$/i.test(inside),
  );
  if (bracket)
    return {
      words: wordsOf(text.replace(bracket[0], ' ')),
      unit: unitNamed(bracket[1]),
      written: bracket[1],
    };
  const words = wordsOf(text);
  for (let from = Math.max(0, words.length - 4); from < words.length; from++) {
    const written = words.slice(from).join(' ');
    const unit = unitNamed(written);
    if (unit) return { words: words.slice(0, from), unit, written };
  }
  return { words, unit: words[0] === 'seconds' ? 's' : undefined };
}

export function splitAxis(words: string[]): { stem: string; axis: number; names: string[] } | undefined {
  for (const names of [AXES, TURNS, ATTITUDES]) {
    const named = words.filter((word) => names.includes(word));
    if (named.length !== 1) continue;
    const stem = words.filter((word) => word !== named[0] && word !== 'axis').join('');
    return { stem, axis: names.indexOf(named[0]), names };
  }
  const joined = words.join('').replace(/axis|轴|軸|축/, '');
  const [, stem, axis, number] = /^(\p{L}*)([xyz])(\d{0,2})$/u.exec(joined) ?? [];
  if (axis) return { stem: stem + number, axis: AXES.indexOf(axis), names: AXES };
  if (/^[xyz]\p{L}+$/u.test(joined))
    return { stem: joined.slice(1), axis: AXES.indexOf(joined[0]), names: AXES };
  return undefined;
}

/** The kind of sensor that a unit gives away. Degrees alone could be an angle, and g a weight. */
export function sensorOfUnit({ unit, written = '' }: Parts): 'acc' | 'gyro' | undefined {
  if (unit?.endsWith('/s2')) return 'acc';
  return unit?.endsWith('/s') && /[/ ]s|dps|rads|degs|sec/i.test(written) ? 'gyro' : undefined;
}

/** A stem may end in its sensor's number. */
export const sensorOfStem = (stem: string) =>
  SENSOR_WORDS.find(([, pattern]) => pattern.test(stem.replace(/\d+$/, '')))?.[0];

/** The rank of a column whose unit alone says which sensor it is. */
export const UNIT_RANK = 250;

function axisMeaning(parts: Parts): Meaning | undefined {
  const split = splitAxis(parts.words);
  if (!split) return undefined;
  const { stem, axis, names } = split;
  const meaning = { kind: 'axis', axis, stem, unit: parts.unit } as const;
  const byUnit = sensorOfUnit(parts);
  if (names === ATTITUDES) {
    const turning = /gyr|rate|angular/.test(stem) || byUnit === 'gyro';
    return turning ? { ...meaning, sensor: 'gyro', assumedAxis: true, rank: 300 } : undefined;
  }
  if (BARE.test(stem)) {
    if (names === TURNS || /^[uµμ]T$/.test(parts.written ?? '')) return undefined;
    return { ...meaning, sensor: parts.unit?.endsWith('/s') ? 'gyro' : undefined, rank: 200 };
  }
  const sensor = sensorOfStem(stem);
  if (sensor === undefined) return byUnit && { ...meaning, sensor: byUnit, rank: UNIT_RANK };
  if (sensor === null) return undefined;
  // A g-force is in g, and `gx` in a unit of acceleration is no gyroscope.
  if (/^gf(orce)?$/.test(stem)) return { ...meaning, sensor, unit: parts.unit ?? 'g', rank: stem.length };
  const pulls = stem === 'g' && (byUnit === 'acc' || parts.unit === 'g');
  // The plainest name wins: `acc_x` over `raw_acc_x`.
  return { ...meaning, sensor: pulls ? 'gravity' : sensor, rank: stem.length };
}

function workOutMeaning(heading: string): Meaning | undefined {
  const parsed = parseHeading(heading);
  const { words, unit } = parsed;
  const name = words.join('').replace(/in$/, '');
  const text = TEXT_WORDS.findIndex(([, pattern]) => pattern.test(name));
  if (text >= 0) return { kind: 'text', role: TEXT_WORDS[text][0], weak: TEXT_WORDS[text][2], rank: text };
  const axis = axisMeaning(parsed);
  if (axis) return axis;
  const time = TIME_WORDS.findIndex((pattern) => pattern.test(name));
  const timed = name !== '' || ['s', 'ms', 'us', 'ns'].includes(unit ?? '');
  return time >= 0 && timed ? { kind: 'time', unit, rank: time } : undefined;
}

export const meaningOf = remembering(workOutMeaning);
