import { LIMITS } from '../../base/limits';

const NUMBER = String.raw`(\d{1,7}(?:[.,]\d+)?)`;
const JOIN = String.raw`[\s:=,;"']{0,6}`;
const UNIT = '(k?hz|sps|[muµ]?s(?:ec)?)';
const SAMPLING = '(?:sampl(?:e|ing)|update|measurement|output|data|recording|logging|acquisition)';
const NAME = `(?:${SAMPLING}[ _-]?(?:rate|freq(?:uency)?|interval|period)|sampling[ _-]?time|rate|frequency|interval|fs|odr)`;

// The unit may come after the number, or before it: `Sample rate (Hz): 100`.
const STATEMENT = new RegExp(
  String.raw`(?<![a-z])(${NAME}|at)(?:[ _]?[([]?${UNIT}[)\]]?(?![a-z]))?${JOIN}${NUMBER} ?(?:${UNIT}(?![a-z]))?`,
  'gi',
);
/** What else has a rate or a frequency. */
const OTHER =
  /(filter|cut.?off|pass|band\w*|baud|heart|mains|notch|mag\w*|gps|baro\w*|audio|video|frame|step|cpu|clock)\W{0,3}\w*\W{0,3}$/i;

const SECONDS: Record<string, number> = { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6 };

function rateIn([, name, before, digits, after]: RegExpMatchArray): number | undefined {
  const unit = (after ?? before ?? '').toLowerCase().replace('sec', 's');
  const value = Number(digits.replace(',', '.'));
  if (unit === 'hz' || unit === 'sps') return value;
  if (unit === 'khz') return 1000 * value;
  if (/^at$/i.test(name)) return undefined;
  if (unit !== '') return 1 / (value * SECONDS[unit]);
  return /^(sampl.*(rate|freq)|fs$|odr$)/i.test(name) ? value : undefined;
}

/** The sample rate that the lines above a table give, as a rate or an interval. None if they give several. */
export function statedRate(preamble: string): number | undefined {
  const stated = preamble.split('\n').flatMap((whole) => {
    const line = whole.slice(0, 400);
    return [...line.matchAll(STATEMENT)].flatMap((match) => {
      const [hz, lead] = [rateIn(match), line.slice(0, match.index)];
      const sound = hz !== undefined && hz >= 0.01 && hz <= 10 * LIMITS.rateHz && !OTHER.test(lead);
      return sound ? { hz: Number(hz.toPrecision(12)), ofAcc: /acc\w*\W{0,3}$/i.test(lead) } : [];
    });
  });
  const rates = new Set(
    (stated.some(({ ofAcc }) => ofAcc) ? stated.filter(({ ofAcc }) => ofAcc) : stated).map(({ hz }) => hz),
  );
  return rates.size === 1 ? [...rates][0] : undefined;
}
