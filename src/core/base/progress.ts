import type { Figure } from '../charts/figure';

export interface Progress {
  /** In plain words: "Measuring the motion". */
  stage: string;
  /** Of the whole task, from 0 to 1. */
  share: number;
  /** Curves so far, to draw while the work goes on. */
  figures?: Figure[];
}

export type OnProgress = (progress: Progress) => void;

/** Reports a subtask's progress as the stretch from `from` to `to` of its parent's. */
export function within(onProgress: OnProgress | undefined, from: number, to: number): OnProgress {
  return (progress) => onProgress?.({ ...progress, share: from + (to - from) * progress.share });
}
