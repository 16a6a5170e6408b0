import { useState } from 'react';
import { useLocation } from 'wouter';
import { counted, percent } from '../../../core/base/wording';
import { recipeInfo, RECIPES } from '../../../core/recipes/catalog';
import { Chip, Chips, toggled } from '../../components/basic/controls';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Terms } from '../../components/basic/Terms';
import { Bar } from '../../components/recordings/activity';
import { JobProgress } from '../../components/training/JobProgress';
import { MadeUpWarning } from '../../components/training/MadeUpWarning';
import { MethodFields } from '../../components/training/MethodFields';
import { duration } from '../../format';
import { useLibrary } from '../../stores/library';
import { cancelTraining, useTraining } from '../../stores/training';
import {
  chooseSettings,
  useChoices,
  useSetup,
  type Choices,
  type Setup,
} from '../../stores/training-choices';
import { basisOf, compare, hasSettings, useComparison, type Candidate, type Outcome } from './comparison';
import { RecipeText } from './recipe';

const WINDOW_SECONDS = [1, 2, 3, 4];

/** Each recipe at each window length that it allows, or at its own when it allows none, with its advanced settings. */
function candidatesFor(recipes: string[], windows: number[], chosen: Choices['settings']): Candidate[] {
  return RECIPES.filter(({ name }) => recipes.includes(name)).flatMap(({ name, settings }): Candidate[] => {
    const spec = settings.find(({ key }) => key === 'window');
    const allowed = WINDOW_SECONDS.filter(
      (window) =>
        windows.includes(window) && spec?.kind === 'number' && window >= spec.min && window <= spec.max,
    );
    return allowed.length > 0
      ? allowed.map((window) => ({ recipe: name, settings: { ...chosen[name], window } }))
      : [{ recipe: name, settings: { ...chosen[name] } }];
  });
}

function Result({ outcome, best, setup }: { outcome: Outcome; best: number | null; setup: Setup }) {
  const [, navigate] = useLocation();
  const { recipe, settings } = outcome;
  const title = recipeInfo(recipe).title + (settings.window ? `, ${settings.window} s` : '');
  const use = () => {
    // Exactly what was scored: these activities, and nothing of the starter's.
    chooseSettings(recipe, settings);
    useChoices.setState({ leftOut: setup.plan.leftOut, fromStarter: false });
    navigate('/train');
  };
  if (outcome.kind !== 'scored') {
    return (
      <li className="row">
        <span className="row-text">
          {title}
          <span className="help">{outcome.kind === 'failed' ? outcome.message : 'Waiting…'}</span>
        </span>
      </li>
    );
  }
  const { windows, trials, live } = outcome.evaluation;
  return (
    <li className="row">
      <span className="row-text field">
        <span className="card-head">
          <span>
            {title} {windows.accuracy === best && <span className="badge current">Best</span>}
          </span>
          <strong>{percent(windows.accuracy)}</strong>
        </span>
        <Bar share={windows.accuracy} />
        <span className="help">
          {percent(windows.interval[0])} to {percent(windows.interval[1])} · trials {percent(trials.accuracy)}{' '}
          · live {percent(live.accuracy)} · macro F1 {percent(windows.macroF1)} · took{' '}
          {duration(outcome.seconds)}
        </span>
      </span>
      <button className="button small" aria-label={`Use ${title}`} onClick={use}>
        Use
      </button>
    </li>
  );
}

export default function CompareScreen() {
  const setup = useSetup();
  const compared = useComparison();
  const { settings } = useChoices();
  const isCurrent =
    useLibrary(({ recordings }) => basisOf(setup, recordings)) === compared.basis &&
    compared.outcomes.every((outcome) => hasSettings(outcome, settings));
  const outcomes = isCurrent ? compared.outcomes : [];
  const busy = useTraining(({ job }) => job !== null);
  const [recipes, setRecipes] = useState([setup.plan.recipe]);
  const [windows, setWindows] = useState([1, 2, 3]);
  const candidates = candidatesFor(recipes, windows, settings);
  const accuracies = outcomes.flatMap((outcome) =>
    outcome.kind === 'scored' ? outcome.evaluation.windows.accuracy : [],
  );
  const best = new Set(accuracies).size > 1 ? Math.max(...accuracies) : null;
  const start = () => {
    scrollTo(0, 0);
    void compare(candidates, setup);
  };
  const action = (
    <button
      className={busy ? 'button' : 'button primary'}
      disabled={!busy && candidates.length === 0}
      onClick={busy ? cancelTraining : start}
    >
      {busy ? 'Cancel' : `Compare ${counted(candidates.length, 'option')}`}
    </button>
  );
  return (
    <Screen
      title="Compare"
      subtitle="Each option learns the ticked activities alone, with your advanced settings, and is scored on the same folds."
      back={{ to: '/train', title: 'Train' }}
      action={action}
    >
      <MadeUpWarning plan={setup.plan} />
      {!isCurrent && compared.outcomes.length > 0 && (
        <Callout>The trials or the settings have changed since the last comparison. Compare again.</Callout>
      )}
      {outcomes.length > 0 && (
        <Card
          title={
            setup.method.split === 'window'
              ? 'Random windows right, which flatters'
              : 'Held-out windows right'
          }
        >
          <ul className="rows" aria-label="Results">
            {outcomes.map((outcome, i) => (
              <Result key={i} outcome={outcome} best={best} setup={setup} />
            ))}
          </ul>
          <Terms text="Held out, folds, windows, interval, trials, live, macro F1" />
        </Card>
      )}
      {busy ? (
        <JobProgress />
      ) : (
        <div className="columns">
          <Card title="Recipes">
            <div className="rows">
              {RECIPES.map((recipe) => (
                <label key={recipe.name} className="row">
                  <input
                    type="checkbox"
                    checked={recipes.includes(recipe.name)}
                    onChange={() => setRecipes(toggled(recipes, recipe.name))}
                  />
                  <RecipeText recipe={recipe} />
                </label>
              ))}
            </div>
          </Card>
          <Card>
            <Chips title="Window lengths">
              {WINDOW_SECONDS.map((seconds) => (
                <Chip
                  key={seconds}
                  pressed={windows.includes(seconds)}
                  onClick={() => setWindows(toggled(windows, seconds))}
                >
                  {seconds} s
                </Chip>
              ))}
            </Chips>
            <p className="help">
              With none chosen, each recipe keeps its own. Longer windows are steadier, and slower to notice a
              change.
            </p>
            <Disclosure title="How they are tested">
              <MethodFields {...setup} onChange={useChoices.setState} />
            </Disclosure>
          </Card>
        </div>
      )}
    </Screen>
  );
}
