import { InputError } from '../errors';

export type Settings = Record<string, number | string>;

interface Described {
  key: string;
  /** For a form: "Window length (s)". */
  title: string;
  help: string;
}

export type SettingSpec =
  | (Described & { kind: 'number'; default: number; min: number; max: number; whole: boolean })
  | (Described & { kind: 'choice'; default: string; choices: readonly string[] });

function parseSetting(spec: SettingSpec, given: number | string): number | string {
  const text = String(given).trim();
  if (spec.kind === 'choice') {
    if (spec.choices.includes(text)) return text;
    throw new InputError(`The setting ${spec.key} is "${text}". Use one of: ${spec.choices.join(', ')}.`);
  }
  const value = text === '' ? NaN : Number(text);
  if (value >= spec.min && value <= spec.max && (!spec.whole || Number.isInteger(value))) return value;
  const kind = spec.whole ? 'a whole number' : 'a number';
  throw new InputError(`The setting ${spec.key} is "${text}". Use ${kind} from ${spec.min} to ${spec.max}.`);
}

/** Checks the settings given, which may be text as typed, and fills in the defaults. */
export function resolveSettings(recipe: { name: string; settings: readonly SettingSpec[] }, given: Settings = {}): Settings {
  const keys = recipe.settings.map((spec) => spec.key);
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) {
    throw new InputError(`The recipe ${recipe.name} has no setting "${stray}". It has: ${keys.join(', ')}.`);
  }
  return Object.fromEntries(
    recipe.settings.map((spec) => [spec.key, spec.key in given ? parseSetting(spec, given[spec.key]) : spec.default]),
  );
}
