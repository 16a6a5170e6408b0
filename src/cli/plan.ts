import type { Model } from '../core/model/model';
import { resolveSettings, type Settings } from '../core/model/settings';
import { DEFAULT_RECIPE, recipeInfo } from '../core/recipes/catalog';
import { openModel } from './models';
import type { RecipeFlags } from './options';

/** The recipe, settings and base that the flags ask for, checked before any input is read. */
export async function planOf(
  flags: RecipeFlags & { base?: string },
): Promise<{ recipe?: string; settings?: Settings; base?: Model }> {
  const base = flags.base === undefined ? undefined : await openModel(flags.base);
  resolveSettings(recipeInfo(flags.recipe ?? base?.recipe ?? DEFAULT_RECIPE), flags.set);
  return { recipe: flags.recipe, settings: flags.set, base };
}
