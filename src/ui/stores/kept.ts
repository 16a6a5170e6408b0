import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';

/** Where storage is full or switched off, what is set still holds for this visit. */
const forgivingStorage = {
  getItem: (key: string) => localStorage.getItem(key),
  removeItem: (key: string) => localStorage.removeItem(key),
  setItem(key: string, value: string) {
    try {
      localStorage.setItem(key, value);
    } catch {
      // Recordings go elsewhere, and their faults are told.
    }
  },
};

/** A small store that outlasts a reload. It takes up what other tabs change, so that neither writes over the other. */
export function createKept<State>(
  name: string,
  defaults: State,
  partialize = (state: State): Partial<State> => state,
) {
  const store = create<State>()(
    persist(() => defaults, {
      name,
      version: 1,
      partialize,
      storage: createJSONStorage(() => forgivingStorage),
    }),
  );
  globalThis.addEventListener?.('storage', ({ key }) => key === name && void store.persist.rehydrate());
  return store;
}
