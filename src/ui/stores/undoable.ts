import { create } from 'zustand';
import type { Span } from '../../core/recording/recording';

/** A correction made during this visit. Its stretch is timed from the start of its run. */
export interface Correction extends Span {
  runId: string;
  undo(): void;
}

/** Oldest first. Each was learned on top of the one before, so only the last can be undone. */
export const useUndoable = create<{ corrections: Correction[] }>(() => ({ corrections: [] }));
