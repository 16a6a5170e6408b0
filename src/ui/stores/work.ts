import { create } from 'zustand';

/** Work that a reload would cut short. `capture` also takes the whole screen. */
type Work = 'capture' | 'kept-run' | 'unsaved-trial' | 'training' | 'import';

export const useWork = create<{ underWay: Work[] }>(() => ({ underWay: [] }));

export function markWork(work: Work, begun: boolean): void {
  useWork.setState(({ underWay }) => ({
    underWay: [...underWay.filter((other) => other !== work), ...(begun ? [work] : [])],
  }));
}
