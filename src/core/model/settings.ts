import { InputError } from '../base/errors';

export type Settings = Record<string, number | string>;

interface Described {
  key: string;
  /** For a form: "Window length (s)". */
  title: string;
  help: string;
}

type NumberSpec = Described & { kind: 'number'; default: number; min: number; max: number; whole: boolean };

export type SettingSpec =
  NumberSpec | (Described & { kind: 'choice'; default: string; choices: readonly string[] });

export function quantity(
  key: string,
  title: string,
  help: string,
  value: number,
  min: number,
  max: number,
): NumberSpec {
  return { kind: 'number', key, title, help, default: value, min, max, whole: false };
}

export function whole(...description: Parameters<typeof quantity>): NumberSpec {
  return { ...quantity(...description), whole: true };
}

/** The first choice is the default. */
export function choice(key: string, title: string, help: string, choices: string[]): SettingSpec {
  return { kind: 'choice', key, title, help, default: choices[0], choices };
}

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
export function resolveSettings(
  recipe: { name: string; settings: readonly SettingSpec[] },
  given: Settings = {},
): Settings {
  const keys = recipe.settings.map((spec) => spec.key);
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) {
    throw new InputError(`The recipe ${recipe.name} has no setting "${stray}". It has: ${keys.join(', ')}.`);
  }
  return Object.fromEntries(
    recipe.settings.map((spec) => [
      spec.key,
      spec.key in given ? parseSetting(spec, given[spec.key]) : spec.default,
    ]),
  );
}
