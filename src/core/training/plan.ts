import { InputError } from '../base/errors';
import { shippedEncoder, type Encoder } from '../features/encoder/encoder';
import { groupBy } from '../math/arrays';
import type { Model } from '../model/model';
import type { Measuring } from '../model/recipe';
import { resolveSettings, type Settings } from '../model/settings';
import { usableStreams } from '../model/usable-streams';
import { DEFAULT_RECIPE, recipeInfo } from '../recipes/catalog';
import { streamsOf, titleOf, type Recording, type StreamName } from '../recording/recording';

export interface PlanOptions {
  recipe?: string;
  settings?: Settings;
  /** A model to start from, for recipes that can. It decides the recipe and the windows. */
  base?: Model;
  /** In place of the encoder that ships: one that has not seen some people, say, or null for none. */
  encoder?: Encoder | null;
}

/** How recordings will be measured. It is plain data, so it can go to a worker. */
export interface Plan extends Measuring {
  recipe: string;
  /** Of the model that it will make. One that is added to keeps its own. */
  version: Model['version'];
  settings: Settings;
  streams: StreamName[];
  base?: Model;
  warnings: string[];
}

function sharedStreams(recordings: readonly Recording[]): StreamName[] {
  return streamsOf(recordings[0].streams).filter((name) => recordings.every(({ streams }) => streams[name]));
}

export async function planFor(recordings: readonly Recording[], options: PlanOptions): Promise<Plan> {
  const { base } = options;
  const info = recipeInfo(options.recipe ?? base?.recipe ?? DEFAULT_RECIPE);
  if (base && !(info.adapts && info.name === base.recipe)) {
    throw new InputError(
      `The recipe ${info.name} cannot start from a ${base.recipe} model. Train it from nothing.`,
    );
  }
  const given = resolveSettings(info, options.settings);
  const settings = base?.settings ?? given;
  if (recordings.length === 0)
    throw new InputError('There are no recordings yet. Record two activities to train.');

  const version = base?.version ?? info.version ?? 1;
  const { recipe } = await info.load(version);
  const shared = sharedStreams(recordings);
  const streams = base ? usableStreams(base, recipe, shared) : recipe.chooseStreams(shared, settings);
  if (streams.length === 0) {
    const kinds = [...groupBy(recordings, (recording) => streamsOf(recording.streams).join(', '))];
    const examples = kinds.map(([names, [first]]) => `${titleOf(first)} has ${names}`).join('; ');
    throw new InputError(`These recordings share no sensor that ${info.name} can use: ${examples}.`);
  }
  const everything = streamsOf(Object.assign({}, ...recordings.map((recording) => recording.streams)));
  const warnings = (base?.streams ?? recipe.chooseStreams(everything, settings)).flatMap((name) => {
    const lacking = recordings.find((recording) => !recording.streams[name]);
    return lacking ? [`${titleOf(lacking)} has no ${name} stream, so training does without ${name}.`] : [];
  });
  const isEncoded = !base && options.encoder !== null && recipe.usesEncoder?.(settings, streams);
  const encoder = isEncoded ? (options.encoder ?? (await shippedEncoder())) : base?.encoder;
  return {
    recipe: info.name,
    version,
    settings,
    streams,
    base,
    encoder,
    encoderOnly: base?.encoderOnly,
    warnings,
  };
}
