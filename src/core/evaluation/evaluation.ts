import type { Figure } from '../charts/figure';
import type { Settings } from '../model/settings';
import type { Finding } from '../training/checks/finding';

export const SPLITS = ['trial', 'subject', 'time', 'window'] as const;
export type Split = (typeof SPLITS)[number];

export interface Accuracy {
  count: number;
  accuracy: number;
  /** 95% interval. Windows of one trial are not independent, and the interval allows for that. */
  interval: [low: number, high: number];
}

export interface LabelMetrics {
  sensitivity: number;
  specificity: number;
  precision: number;
  f1: number;
  /** Held-out windows that truly have this label. */
  count: number;
}

/** How one recording fared while it was held out. */
export interface Verdict {
  /** Its place among the recordings given, or among the test recordings when there are some. */
  recording: number;
  name: string;
  /** Its commonest true label. */
  truth: string;
  predicted: string;
  windows: number;
  /** Share of its windows that were right. */
  accuracy: number;
  right: boolean;
}

/** Held-out windows in a row, of one recording, that all fared alike. Seconds are from that recording's start. */
export interface Stretch {
  /** As in a `Verdict`. */
  recording: number;
  start: number;
  end: number;
  windows: number;
  truth: string;
  decoded: string;
  live: string;
}

/** How much of one subject's labelled time has a label, truly and by the model. */
export interface Minutes {
  subject: string | null;
  label: string;
  trueMinutes: number;
  predictedMinutes: number;
}

/** Scores on held-out data. `unknown` counts as wrong throughout. */
export interface Evaluation {
  recipe: string;
  settings: Settings;
  /** `test` when a separate test set was given, and `model` when a model was scored as it is. */
  split: Split | 'test' | 'model';
  folds: number;
  /** Ends with `unknown` if any window was called that. */
  labels: string[];
  /** Rows are true labels and columns are decoded ones, both in the order of `labels`. */
  confusion: number[][];
  windows: Accuracy & { macroF1: number; unknownShare: number };
  /** The same windows, decoded as the live screen would have. */
  live: Accuracy;
  /** `majorityAccuracy` takes each trial's commonest window label, where `accuracy` takes the recipe's verdict. */
  trials: Accuracy & { majorityAccuracy: number };
  perLabel: Record<string, LabelMetrics>;
  perSubject: Record<string, { count: number; accuracy: number }>;
  /** Only for a model that was scored as it is. */
  minutes?: Minutes[];
  verdicts: Verdict[];
  findings: Finding[];
  /** One sentence on what to record next. */
  advice: string;
  /** Cautions about the method, then the message of every finding. */
  warnings: string[];
  /** Empty unless asked for. */
  figures: Figure[];
  /** Every held-out window. It comes with the figures. */
  sequence?: Stretch[];
}
