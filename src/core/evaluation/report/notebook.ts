/** The report's notebook. It is the same code for everyone: labels and names reach it only through its files. */

type Cell = [kind: 'markdown' | 'code', source: string];

const OPENING: Cell[] = [
  [
    'markdown',
    `# From Kinemark to Python

Run this in the report's folder, and change whatever you like. It needs \`pandas\`, \`matplotlib\`, \`scikit-learn\` and, for an HMM, \`hmmlearn\`. \`glossary.csv\` says what each column means.`,
  ],
  [
    'code',
    String.raw`import json

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

plt.rcParams["text.parse_math"] = False  # A label is text, even with a dollar sign in it.
TEXT = ["recording", "subject", "label", "folds", "decoded", "Recording", "True", "Decoded", "Live"]


def read(name):
    """Keeps labels such as 007 and NA as text, and takes off the apostrophe that guards a spreadsheet."""
    table = pd.read_csv(name, dtype=dict.fromkeys(TEXT, str), keep_default_na=False, float_precision="round_trip")
    for column in table.columns.intersection(TEXT):
        table[column] = table[column].str.replace(r"^'(?='*[=+\-@\t\r])", "", regex=True)
    return table


features = read("features.csv")
features.head()`,
  ],
];

const HMM: Cell[] = [
  [
    'markdown',
    `## The model, in hmmlearn

This is the one model that was trained on all the recordings, so how well it does here says nothing of new ones. \`embedding.csv\` is what its Gaussian mixtures see of each window, and \`decoded\` is Kinemark's label for it.`,
  ],
  [
    'code',
    `from hmmlearn.hmm import GMMHMM

with open("hmm.json", encoding="utf-8") as file:
    saved = json.load(file)
states, components = np.shape(saved["weights"])
hmm = GMMHMM(states, components, covariance_type=saved["covariance_type"])
for name in ["startprob", "transmat", "weights", "means", "covars"]:
    setattr(hmm, name + "_", np.array(saved[name]))

windows = read("embedding.csv")
with np.errstate(divide="ignore"):  # A state with fewer components is padded with weights of 0.
    path = hmm.predict(windows[saved["columns"]].to_numpy(), windows.groupby("sequence").size().to_numpy())
windows["hmmlearn"] = np.array(saved["labels"], dtype=object)[path]
agreement = (windows.hmmlearn == windows.decoded).mean()
print(f"hmmlearn and Kinemark agree on {agreement:.2%} of {len(windows)} windows.")`,
  ],
  [
    'code',
    `plt.imshow(hmm.transmat_, cmap="Blues", vmin=0, vmax=1)
for (row, column), share in np.ndenumerate(hmm.transmat_):
    plt.text(column, row, f"{share:.2f}", ha="center", va="center", color="white" if share > 0.5 else "black")
plt.xticks(range(states), saved["labels"], rotation=45, ha="right")
plt.yticks(range(states), saved["labels"])
plt.gca().set(title="Transitions", xlabel="To", ylabel="From")
plt.show()`,
  ],
];

const SCORES: Cell[] = [
  [
    'markdown',
    `## The scores

\`decoded-sequence.csv\` has every window that was scored, with neighbours that fared alike in one row. \`unknown\` counts as wrong.`,
  ],
  [
    'code',
    `stretches = read("decoded-sequence.csv")
scored = stretches.loc[stretches.index.repeat(stretches.Windows)].reset_index(drop=True)
labels = sorted(set(scored["True"]) | set(scored.Decoded))

plt.figure(figsize=(11, 1.5 + 0.3 * len(labels)))
for column, style in [("True", {"color": "lightgrey", "linewidth": 5}), ("Decoded", {"linewidth": 1})]:
    plt.plot(scored[column].map(labels.index), drawstyle="steps-post", label=column, **style)
plt.yticks(range(len(labels)), labels)
plt.gca().set(title="Decoded against true sequence", xlabel="Window")
plt.legend()
plt.show()`,
  ],
  [
    'code',
    `def scores(truth, decoded):
    rows = {}
    for label in sorted(set(truth)):
        true, called = np.array(truth) == label, np.array(decoded) == label
        rows[label] = {
            "Windows": true.sum(),
            "Sensitivity": called[true].mean(),
            "Specificity": 1 - called[~true].sum() / max(1, (~true).sum()),
            "Accuracy": (true == called).mean(),
        }
    print(f"{np.mean(np.array(truth) == np.array(decoded)):.1%} of windows are right.")
    return pd.DataFrame.from_dict(rows, orient="index").round(3)


scores(scored["True"], scored.Decoded)`,
  ],
];

const COMPARISON: Cell[] = [
  [
    'markdown',
    `## Another classifier, on the same folds

\`folds\` has a letter for each fold: \`t\` where the window was trained on, \`h\` where it was held out, and \`n\` for neither. Put any classifier of scikit-learn's in place of the forest.`,
  ],
  [
    'code',
    `from sklearn.ensemble import RandomForestClassifier

columns = features.columns[features.columns.get_loc("folds") + 1 :]
truth, decoded = [], []
for fold in range(len(features.folds[0])):
    train, test = (features[features.folds.str[fold] == letter] for letter in "th")
    if len(train) > 0 and len(test) > 0:
        classifier = RandomForestClassifier(n_estimators=50, n_jobs=-1, random_state=0)
        classifier.fit(train[columns], train.label)
        truth.extend(test.label)
        decoded.extend(classifier.predict(test[columns]))

scores(truth, decoded)`,
  ],
];

export interface NotebookParts {
  /** Why there is no HMM to rebuild, if there is none. */
  noHmm?: string;
  hasFolds: boolean;
}

export function notebookOf({ noHmm, hasFolds }: NotebookParts): string {
  const hmm: Cell[] = noHmm === undefined ? HMM : [['markdown', `## The model\n\n${noHmm}`]];
  const cells = [...OPENING, ...hmm, ...SCORES, ...(hasFolds ? COMPARISON : [])].map(
    ([kind, source], place) => ({
      cell_type: kind,
      id: `cell-${place + 1}`,
      metadata: {},
      source: source.split(/(?<=\n)/),
      ...(kind === 'code' && { execution_count: null, outputs: [] }),
    }),
  );
  const metadata = {
    kernelspec: { display_name: 'Python 3', language: 'python', name: 'python3' },
    language_info: { name: 'python' },
  };
  return `${JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1)}\n`;
}
