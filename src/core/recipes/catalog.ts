import { InputError } from '../base/errors';
import type { Recipe } from '../model/recipe';
import { choice, quantity, whole, type SettingSpec } from '../model/settings';

/** What screens and commands know of a recipe. Its code loads only when it is used. */
export interface RecipeInfo {
  name: string;
  title: string;
  /** When to choose it, in one line. */
  advice: string;
  /** Whether a trial is a stretch of one activity, or one burst of motion. */
  capture: 'continuous' | 'burst';
  settings: SettingSpec[];
  /** Whether training can start from an existing model. */
  adapts: boolean;
  load(): Promise<{ recipe: Recipe }>;
}

const windows = (seconds: number, overlap: number, rateHz: number): SettingSpec[] => [
  quantity(
    'window',
    'Window length (s)',
    'Longer is steadier, and slower to notice a change.',
    seconds,
    0.5,
    10,
  ),
  quantity('overlap', 'Overlap', 'The share of a window that the next one repeats.', overlap, 0, 0.95),
  whole('rate', 'Rate (Hz)', 'Motion is resampled to this rate.', rateHz, 32, 200),
];

const stopping = (iterations: number, tolerance: number): SettingSpec[] => [
  whole('iterations', 'Most iterations', 'Baum-Welch stops here at the latest.', iterations, 1, 10_000),
  quantity(
    'tolerance',
    'Tolerance',
    'Baum-Welch stops when a step gains less than this.',
    tolerance,
    0,
    1000,
  ),
];

const stay = (probability: number): SettingSpec =>
  quantity(
    'stay',
    'Chance of staying',
    'From one step to the next, before training.',
    probability,
    0.01,
    0.9999,
  );

const gaussians = (count: number): SettingSpec =>
  whole('gaussians', 'Gaussians a state', 'The most that one state may have.', count, 1, 32);

const smoothing: SettingSpec[] = [
  choice('smoothing', 'Smoothing', '"hmm" weighs each window with its neighbours.', ['none', 'hmm']),
  stay(0.98),
];

const network = (dropout: number): SettingSpec[] => [
  ...windows(1, 0.5, 50),
  whole('epochs', 'Most epochs', 'Training stops earlier when held-out loss stops falling.', 20, 1, 1000),
  whole('patience', 'Patience', 'Epochs without a gain before training stops.', 3, 1, 1000),
  choice('balance', 'Balancing', 'How rare activities are made to count.', [
    'none',
    'weighted-loss',
    'weighted-sampler',
    'downsample',
  ]),
  whole('labels', 'Most activities', 'Only this many of the commonest are kept.', 100, 2, 100),
  ...smoothing,
  whole('channels', 'Channels', 'Of each convolution, rounded up to a multiple of 4.', 64, 4, 256),
  whole('first-kernel', 'First kernel', 'Samples that the first convolution spans.', 9, 1, 25),
  whole('kernel', 'Later kernels', 'Steps that the second and third convolutions span.', 3, 1, 9),
  whole('dense', 'Dense units', 'Rounded up to a multiple of 4.', 256, 4, 1024),
  quantity('dropout', 'Dropout', 'The share of units left out of each training step.', dropout, 0, 0.9),
  quantity('learning-rate', 'Learning rate', 'The size of the steps that Adam takes.', 0.001, 0.000001, 0.1),
  whole('batch', 'Batch size', 'Windows in each training step.', 64, 1, 512),
];

export const DEFAULT_RECIPE = 'gmm-hmm';

export const RECIPES: readonly RecipeInfo[] = [
  {
    name: DEFAULT_RECIPE,
    title: 'Standard',
    advice:
      'Start here: it learns in a second from a few trials, and is the best at noticing unknown motion.',
    capture: 'continuous',
    adapts: true,
    settings: [
      ...windows(2, 0.75, 64),
      choice(
        'orientation',
        'Orientation',
        '"fixed" also learns how the phone is carried; "auto" does if that helps.',
        ['auto', 'fixed', 'free'],
      ),
      gaussians(4),
      stay(0.98),
      quantity(
        'cap',
        'Evidence cap (nats)',
        'The most that one window may count against an activity.',
        8,
        1,
        1000,
      ),
      ...stopping(20, 0.01),
    ],
    load: () => import('./gmm-hmm/recipe'),
  },
  {
    name: 'gesture',
    title: 'Gestures',
    advice: 'For short movements with a start and an end, such as a wave or a circle.',
    capture: 'burst',
    adapts: false,
    settings: [
      whole(
        'rate',
        'Rate (Hz)',
        'Samples are averaged down to this rate, whatever the phone gave.',
        40,
        10,
        200,
      ),
      whole('centres', 'Symbols', 'The k-means centres that samples are sorted into.', 50, 2, 500),
      whole('states', 'States', "In each gesture's ring.", 15, 1, 100),
      stay(0.9),
      ...stopping(60, 0.5),
    ],
    load: () => import('./gesture/recipe'),
  },
  {
    name: 'forest',
    title: 'Random forest',
    advice:
      'For data from many people, and to see which features matter. Best with default features and smoothing.',
    capture: 'continuous',
    adapts: false,
    settings: [
      ...windows(2, 0.5, 50),
      whole('trees', 'Trees', 'More are steadier, slower and larger.', 100, 1, 2000),
      choice(
        'features',
        'Features',
        '"classic" is nine for each axis; "default" is the standard recipe\'s.',
        ['classic', 'default'],
      ),
      ...smoothing,
    ],
    load: () => import('./forest/recipe'),
  },
  {
    name: 'cnn',
    title: 'Convolutional network',
    advice:
      'For hours of data, or body-worn sensors: it learns its own features from 1 s windows, in minutes.',
    capture: 'continuous',
    adapts: false,
    settings: network(0.2),
    load: () => import('./network/recipe'),
  },
  {
    name: 'cnn-lstm',
    title: 'Convolutional network with LSTM',
    advice:
      'To compare with published networks: a smaller model than the plain network, and slower to train.',
    capture: 'continuous',
    adapts: false,
    settings: [...network(0.3), whole('lstm', 'LSTM units', 'Rounded up to a multiple of 4.', 128, 4, 512)],
    load: () => import('./network/recipe'),
  },
  {
    name: 'pca-gmm-hmm',
    title: 'Classic PCA and GMM-HMM',
    advice:
      'To check a notebook against: 163 features and PCA. Fair on whole trials, weak on single windows.',
    capture: 'continuous',
    adapts: false,
    settings: [
      ...windows(2, 0.75, 100),
      whole('components', 'Principal components', 'The dimensions that PCA keeps.', 40, 1, 163),
      gaussians(4),
      whole(
        'label-states',
        'States a label',
        "In each label's own HMM, which judges whole trials.",
        3,
        1,
        20,
      ),
      whole('label-gaussians', 'Gaussians in those', "For each state of a label's own HMM.", 3, 1, 32),
      ...stopping(800, 0.001),
    ],
    load: () => import('./pca-gmm-hmm/recipe'),
  },
  {
    name: 'gaussian-hmm',
    title: 'Classic Gaussian HMM',
    advice: 'To teach with: the simplest HMM, trained without labels. It tends to confuse quiet activities.',
    capture: 'continuous',
    adapts: false,
    settings: [...windows(3, 0.5, 100), stay(0.9), ...stopping(200, 0.001)],
    load: () => import('./gaussian-hmm/recipe'),
  },
];

export function recipeInfo(name: string): RecipeInfo {
  const info = RECIPES.find((recipe) => recipe.name === name);
  if (info) return info;
  const names = RECIPES.map((recipe) => recipe.name).join(', ');
  throw new InputError(`There is no recipe "${name}". Use one of: ${names}.`);
}

export async function loadRecipe(name: string): Promise<Recipe> {
  return (await recipeInfo(name).load()).recipe;
}
