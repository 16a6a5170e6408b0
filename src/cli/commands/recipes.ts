import { Command } from 'commander';
import { DEFAULT_RECIPE, recipeInfo, RECIPES } from '../../core/recipes/catalog';
import { formatTable, print } from '../terminal';

function listRecipes(name?: string): void {
  if (name === undefined) {
    for (const recipe of RECIPES)
      print(`${recipe.name}${recipe.name === DEFAULT_RECIPE ? ' (the default)' : ''}\n  ${recipe.advice}`);
    return print('\n"kinemark recipes NAME" lists the settings of one.');
  }
  const { title, advice, settings } = recipeInfo(name);
  const rows = settings.map((spec) => [
    spec.key,
    String(spec.default),
    spec.kind === 'choice' ? spec.choices.join(', ') : `${spec.min} to ${spec.max}`,
    `${spec.title}. ${spec.help}`,
  ]);
  print(`${title}. ${advice}\n\n${formatTable(['Setting', 'Default', 'Range', 'Meaning'], rows)}`);
}

export const recipesCommand = new Command('recipes')
  .description('list the recipes, or the settings of one')
  .argument('[name]', 'a recipe')
  .action(listRecipes);
