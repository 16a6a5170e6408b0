import { InputError } from '../base/errors';
import type { Model } from '../model/model';
import type { Recipe, RecipeInfo } from '../model/recipe';
import { forest } from './forest/info';
import { gaussianHmm } from './gaussian-hmm/info';
import { gesture } from './gesture/info';
import { gmmHmm } from './gmm-hmm/info';
import { cnn, cnnLstm } from './network/info';
import { pcaGmmHmm } from './pca-gmm-hmm/info';
import { template } from './template/info';

/** Every recipe, in the order in which screens and commands list them. */
export const RECIPES: readonly RecipeInfo[] = [
  gmmHmm,
  template,
  gesture,
  forest,
  cnn,
  cnnLstm,
  pcaGmmHmm,
  gaussianHmm,
];

export const DEFAULT_RECIPE = gmmHmm.name;

export function recipeInfo(name: string): RecipeInfo {
  const info = RECIPES.find((recipe) => recipe.name === name);
  if (info) return info;
  const names = RECIPES.map((recipe) => recipe.name).join(', ');
  throw new InputError(`There is no recipe "${name}". Use one of: ${names}.`);
}

/** The code that runs a model, or that trains a planned one. */
export async function loadRecipe({ recipe, version }: Pick<Model, 'recipe' | 'version'>): Promise<Recipe> {
  return (await recipeInfo(recipe).load(version)).recipe;
}
