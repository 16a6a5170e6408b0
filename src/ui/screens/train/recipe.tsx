import { useId } from 'react';
import type { RecipeInfo } from '../../../core/model/recipe';
import type { Settings } from '../../../core/model/settings';
import { RECIPES } from '../../../core/recipes/catalog';
import { Field, Select } from '../../components/basic/controls';
import { Terms } from '../../components/basic/Terms';
import { chooseRecipe, chooseSettings, type Setup } from '../../stores/training-choices';

export function RecipeText({ recipe }: { recipe: RecipeInfo }) {
  return (
    <span className="row-text">
      {recipe.title}
      <span className="help">{recipe.advice}</span>
    </span>
  );
}

export function RecipeChoice(setup: Setup) {
  return (
    <>
      <div className="rows" role="radiogroup" aria-label="Recipe">
        {RECIPES.map((recipe) => (
          <label key={recipe.name} className="row">
            <input
              type="radio"
              name="recipe"
              checked={recipe.name === setup.plan.recipe}
              onChange={() => chooseRecipe(recipe.name, setup)}
            />
            <RecipeText recipe={recipe} />
          </label>
        ))}
      </div>
      <Terms text={RECIPES.map(({ title, advice }) => `${title} ${advice}`).join('\n')} />
    </>
  );
}

/** A form made from the recipe's own list of settings. Numbers stay as typed, and training checks them. */
export function RecipeSettings({ recipe, settings }: { recipe: RecipeInfo; settings: Settings }) {
  const id = useId();
  const set = (key: string, value: string) => chooseSettings(recipe.name, { ...settings, [key]: value });
  return (
    <>
      <div className="fields wide">
        {recipe.settings.map((spec) => {
          const { key, title, help } = spec;
          const value = String(settings[key] ?? spec.default);
          return spec.kind === 'choice' ? (
            <Select
              key={key}
              {...{ title, help, value }}
              options={spec.choices.map((choice) => [choice, choice])}
              onChange={(choice) => set(key, choice)}
            />
          ) : (
            <Field key={key} id={id + key} {...{ title, help }}>
              <input
                id={id + key}
                type="number"
                inputMode="decimal"
                min={spec.min}
                max={spec.max}
                step={spec.whole ? 1 : 'any'}
                value={value}
                onChange={({ target }) => set(key, target.value)}
              />
            </Field>
          );
        })}
      </div>
      <Terms text={recipe.settings.map(({ title, help }) => `${title} ${help}`).join('\n')} />
      <div className="actions">
        <button className="button small" onClick={() => chooseSettings(recipe.name, {})}>
          Reset to the defaults
        </button>
      </div>
    </>
  );
}
