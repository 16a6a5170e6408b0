import * as v from 'valibot';
import { InputError, isInputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { parseJson } from '../formats/json';
import { FigureSchema } from '../model/figure-schema';
import { MODEL_VERSION, type Model } from '../model/model';
import { finite, positive } from '../model/schemas';
import { resolveSettings } from '../model/settings';
import { recipeInfo } from '../recipes/catalog';
import { UNKNOWN } from '../recording/labels';
import { STREAM_NAMES } from '../recording/recording';

const texts = v.array(v.string());
const distinct = <Item>() =>
  v.check((items: Item[]) => new Set(items).size === items.length, 'one is repeated');
const label = v.pipe(v.string(), v.nonEmpty(), v.maxLength(2 * LIMITS.labelCharacters), v.notValue(UNKNOWN));

const ModelSchema = v.object({
  name: v.optional(v.string()),
  version: v.picklist([1, 2, MODEL_VERSION]),
  recipe: v.string(),
  labels: v.pipe(v.array(label), v.nonEmpty(), v.maxLength(LIMITS.labels), distinct()),
  streams: v.pipe(v.array(v.picklist(STREAM_NAMES)), v.nonEmpty(), distinct()),
  settings: v.record(v.string(), v.union([finite, v.string()])),
  seed: v.number(),
  unknownAbove: positive,
  encoder: v.optional(v.object({ id: v.string() })),
  encoderOnly: v.optional(v.boolean()),
  training: v.object({
    recordings: finite,
    windows: finite,
    warnings: texts,
    figures: v.array(FigureSchema),
  }),
});

function causeOf(error: unknown): string {
  if (isInputError(error)) return error.message;
  if (!v.isValiError(error)) throw error;
  const [issue] = error.issues;
  const place = v.getDotPath(issue) ?? 'parameters';
  return issue.input === undefined
    ? `"${place}" is missing.`
    : `"${place}" is wrong: ${issue.message.slice(0, 120)}.`;
}

/** Checks a model from a file, a backup or a database. `name` says which, in errors. */
export async function checkModel(value: unknown, name: string): Promise<Model> {
  if (!v.is(v.object({ format: v.literal('kinemark-model') }), value)) {
    throw new InputError(`${name} is not a Kinemark model.`);
  }
  const { version } = value as { version?: unknown };
  if (typeof version === 'number' && version > MODEL_VERSION) {
    throw new InputError(
      `${name} is a version ${version} model, from a newer Kinemark; this one reads up to version ${MODEL_VERSION}. Update Kinemark to open it.`,
    );
  }
  try {
    const info = recipeInfo(v.parse(ModelSchema, value).recipe);
    const model = { ...(value as Model), settings: resolveSettings(info, (value as Model).settings) };
    const { recipe } = await info.load(model.version);
    if (model.encoder && !recipe.usesEncoder?.(model.settings, model.streams))
      throw new InputError('Its encoder does not fit its recipe, windows or streams.');
    recipe.check(model);
    if (model.cycles !== undefined) (await import('./counts/repetitions/check')).checkCycles(model);
    return model;
  } catch (error) {
    throw new InputError(`${name} is a damaged model. ${causeOf(error)}`);
  }
}

export async function readModel(text: string, fileName: string): Promise<Model> {
  return checkModel(parseJson(text, fileName), fileName);
}

export function writeModel(model: Model): string {
  return `${JSON.stringify(model)}\n`;
}
