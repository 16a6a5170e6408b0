import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '../core/base/limits';
import { SPLITS, type Split } from '../core/evaluation/evaluation';
import {
  ACC_SIGNS,
  ACC_UNITS,
  COLUMN_ROLES,
  GRAVITY_CHOICES,
  GYRO_UNITS,
  SCALE_RANGE,
  TIME_UNITS,
  type ColumnRole,
  type Overrides,
} from '../core/formats/overrides';
import { DEFAULT_RECIPE, RECIPES } from '../core/recipes/catalog';

/** Makes a parser for a flag's value. `expected` finishes the sentence "Use …". */
function numberParser(expected: string, allows: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isFinite(value) && allows(value)) return value;
    throw new InvalidArgumentError(`Use ${expected}.`);
  };
}

export const wholeNumber = (min: number, max: number) =>
  numberParser(
    `a whole number from ${min} to ${max}`,
    (value) => Number.isInteger(value) && value >= min && value <= max,
  );

export const positiveNumber = numberParser('a number above 0', (value) => value > 0);

/** Gathers a flag that is given many times, each as KEY=VALUE. */
export function addPair(text: string, pairs: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as KEY=VALUE.');
  return { ...pairs, [text.slice(0, at).trim()]: text.slice(at + 1) };
}

function addColumn(text: string, columns?: Record<string, string>): Record<string, string> {
  const mapped = addPair(text, columns);
  if (Object.keys(mapped).every((role) => COLUMN_ROLES.includes(role as ColumnRole))) return mapped;
  throw new InvalidArgumentError(`The role is one of: ${COLUMN_ROLES.join(', ')}.`);
}

export interface ReadingFlags extends Omit<Overrides, 'rateHz' | 'columns'> {
  rate?: number;
  column?: Overrides['columns'];
  intervals?: string;
}

export function overridesOf({
  timeUnit,
  rate,
  accUnit,
  accScale,
  accSign,
  gyroUnit,
  gyroScale,
  gravity,
  column,
  encoding,
  label,
  subject,
}: ReadingFlags): Overrides {
  return {
    timeUnit,
    rateHz: rate,
    accUnit,
    accScale,
    accSign,
    gyroUnit,
    gyroScale,
    gravity,
    columns: column,
    encoding,
    label,
    subject,
  };
}

/** Adds the inputs, and the flags that correct how they are read. */
export const withInputs = (command: Command) =>
  withReading(command.argument('<input...>', 'files, folders and zips; - is standard input')).addOption(
    new Option(
      '--intervals <file>',
      'label one recording from rows of start,end,activity, or from Audacity’s labels',
    ).conflicts('label'),
  );

export function withReading(command: Command): Command {
  const rate = numberParser(
    `a rate above 0, up to the limit of ${LIMITS.rateHz} Hz`,
    (hz) => hz > 0 && hz <= LIMITS.rateHz,
  );
  const scale = numberParser(
    `a number ${SCALE_RANGE.words}`,
    (counts) => counts >= SCALE_RANGE.min && counts <= SCALE_RANGE.max,
  );
  return command
    .optionsGroup('To correct how files are read:')
    .addOption(new Option('--time-unit <unit>', 'of the time column').choices(Object.keys(TIME_UNITS)))
    .option('--rate <hz>', 'space the rows evenly, and ignore any time column', rate)
    .addOption(new Option('--acc-unit <unit>', 'of acceleration').choices(Object.keys(ACC_UNITS)))
    .addOption(new Option('--acc-scale <n>', 'raw counts for one g').argParser(scale).conflicts('accUnit'))
    .addOption(
      new Option('--acc-sign <sign>', 'of acceleration: face up, w3c has +9.8 on z').choices(ACC_SIGNS),
    )
    .addOption(new Option('--gyro-unit <unit>', 'of rotation').choices(Object.keys(GYRO_UNITS)))
    .addOption(
      new Option('--gyro-scale <n>', 'raw counts for one °/s').argParser(scale).conflicts('gyroUnit'),
    )
    .addOption(new Option('--gravity <whether>', 'in the acceleration columns').choices(GRAVITY_CHOICES))
    .option(
      '--column <role=name>',
      'read a column, by heading or number, as time, acc_x, activity, …; repeatable',
      addColumn,
    )
    .option('--encoding <name>', 'of text that is not UTF-8 or UTF-16, such as windows-1251')
    .option('--label <label>', 'label every recording so')
    .option('--subject <name>', 'whose recordings these are');
}

export interface RecipeFlags {
  recipe?: string;
  set?: Record<string, string>;
}

export const setOption = () =>
  new Option('--set <key=value>', 'change a setting (see "kinemark recipes"); repeatable').argParser(addPair);

export function withRecipe(command: Command): Command {
  const names = RECIPES.map(({ name }) => name).join(', ');
  return command.option('--recipe <name>', `${names} (default: ${DEFAULT_RECIPE})`).addOption(setOption());
}

export const seedOption = () =>
  new Option('--seed <n>', 'the same seed gives the same result').argParser(wholeNumber(0, 2 ** 32 - 1));

export const baseOption = () => new Option('--base <model>', 'start from a model file, or from "starter"');

export interface SplitFlags {
  seed?: number;
  split?: Split;
  folds?: number;
  test?: string[];
  json?: boolean;
}

export const jsonOption = () => new Option('--json', 'print one JSON object');

export function withSplit(command: Command): Command {
  return command
    .addOption(seedOption())
    .addOption(new Option('--split <by>', 'what is held out together (default: trial)').choices(SPLITS))
    .option('--folds <n>', 'how many folds; by subject, the default is one for each', wholeNumber(2, 10_000))
    .addOption(
      new Option('--test <input...>', 'train on all the inputs, and score on these').conflicts([
        'split',
        'folds',
      ]),
    )
    .addOption(jsonOption());
}
