export interface Progress {
  /** In plain words: "Measuring the motion". */
  stage: string;
  /** Of the whole task, from 0 to 1. */
  share: number;
}

export type OnProgress<Report extends Progress = Progress> = (progress: Report) => void;

/** Reports a subtask's progress as the stretch from `from` to `to` of its parent's. */
export function within<Report extends Progress>(
  onProgress: OnProgress<Report> | undefined,
  from: number,
  to: number,
): OnProgress<Report> {
  return (progress) => onProgress?.({ ...progress, share: from + (to - from) * progress.share });
}
