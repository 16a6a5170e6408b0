import type { RecipeInfo } from '../../model/recipe';
import { choice, quantity, whole, type SettingSpec } from '../../model/settings';
import { smoothing, windows } from '../common/settings';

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

export const cnn: RecipeInfo = {
  name: 'cnn',
  title: 'Convolutional network',
  advice: 'For hours of data, or body-worn sensors: it learns its own features from 1 s windows, in minutes.',
  capture: 'continuous',
  adapts: false,
  settings: network(0.2),
  load: () => import('./recipe'),
};

export const cnnLstm: RecipeInfo = {
  name: 'cnn-lstm',
  title: 'Convolutional network with LSTM',
  advice: 'To compare with published networks: a smaller model than the plain network, and slower to train.',
  capture: 'continuous',
  adapts: false,
  settings: [...network(0.3), whole('lstm', 'LSTM units', 'Rounded up to a multiple of 4.', 128, 4, 512)],
  load: () => import('./recipe'),
};
