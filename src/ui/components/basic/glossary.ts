/** A term, how to find it in a text, and one line on what it means. */
const GLOSSARY: [term: string, found: RegExp, meaning: string][] = [
  ['Held out', /h[eo]ld.out/i, 'Kept from the model while it trained, so that it makes a fair test.'],
  ['Fold', /\bfold/i, 'One round of a test: some recordings are held out, and a model learns from the rest.'],
  ['Window', /\bwindow/i, 'A few seconds of motion. The model gives each one a label.'],
  ['Overlap', /^overlap/im, 'How much of a window the next one shares. More gives labels more often.'],
  ['Trial', /\btrial/i, 'One recording of one activity or gesture.'],
  [
    'Test set',
    /test set/i,
    'Recordings that you set aside. Models are scored on them and never learn from them.',
  ],
  [
    '95% interval',
    /interval/i,
    'The range in which the true figure probably lies. More recordings narrow it.',
  ],
  [
    'Right live',
    /\blive\b/i,
    'The share right when each window is judged at once, without seeing what follows.',
  ],
  ['Unknown', /unknown/i, 'Motion that fits nothing the model has learned. A test counts it as wrong.'],
  ['Sensitivity', /sensitivity/i, 'Of the windows that were this activity, the share called so.'],
  ['Specificity', /specificity/i, 'Of the windows that were something else, the share not called this.'],
  ['Precision', /precision/i, 'Of the windows called this activity, the share that really were.'],
  ['F1', /\bF1/, 'Sensitivity and precision in one figure, which is high only when both are.'],
  [
    'Macro F1',
    /macro F1/i,
    'The mean of every activity’s F1, so that a rare one counts as much as a common one.',
  ],
  ['Confusion matrix', /confusion/i, 'A count of what each activity was taken for.'],
  ['Calibration', /calibrat/i, 'Whether a model that says 80% is right 80% of the time.'],
  ['Decoding', /decod|viterbi/i, 'Choosing the likeliest order of labels for a whole recording.'],
  ['Feature', /\bfeature/i, 'A number measured of a window, such as its strength or its pace.'],
  ['Principal component', /principal comp|\bPCA/i, 'A blend of features along which windows differ most.'],
  ['HMM', /\bHMM|markov/i, 'A hidden Markov model: it weighs each window against the odds of a change.'],
  ['State', /\bstates?\b/i, 'What the model thinks is going on. Mostly there is one for each activity.'],
  ['Transition', /transition/i, 'A step from one state to the next, or to the same one again.'],
  ['Emission', /emission/i, 'The features that the model expects to see in a state.'],
  [
    'Gaussian mixture',
    /gaussian|mixture|\bGMM/i,
    'One or more bell curves that together describe an activity.',
  ],
  ['Likelihood', /likelihood/i, 'How probable the recordings are under the model. Higher is a closer fit.'],
  ['Baum-Welch', /baum/i, 'The way an HMM is trained: each round fits the recordings a little better.'],
  ['Symbol', /symbol|codebook/i, 'One of a few typical readings, which stands for all those near it.'],
  ['Forest', /forest/i, 'Many small decision trees that vote.'],
  [
    'Network',
    /network|\bCNN|LSTM|encoder/i,
    'Layers of weights that learn features of their own from the signal.',
  ],
  ['Epoch', /epoch/i, 'One pass of training through all the windows.'],
  ['Loss', /\bloss\b/i, 'How wrong a network is. Training brings it down.'],
];

/** The terms that a text uses, each with its meaning. */
export const termsIn = (text: string) =>
  GLOSSARY.flatMap(([term, found, meaning]) => (found.test(text) ? [{ term, meaning }] : []));
