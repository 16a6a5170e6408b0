import { afterEach, expect, test, vi } from 'vitest';
import { PLAIN_KERNELS } from './plain';

afterEach(() => vi.restoreAllMocks());

/** Whether a fresh start chooses SIMD, in an engine whose exports have been through `change`. */
async function usesSimd(change) {
  const { Instance } = WebAssembly;
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    return { exports: change(new Instance(module, imports).exports) };
  });
  vi.resetModules();
  const [{ Workspace }, plain] = [await import('./workspace'), await import('./plain')];
  return new Workspace(64).kernels !== plain.PLAIN_KERNELS;
}

test('an engine that gets the kernels right is trusted', async () => {
  expect(await usesSimd((exports) => exports)).toBe(true);
});

test.each(Object.keys(PLAIN_KERNELS))(
  'an engine that gets %s wrong falls back on the twins',
  async (name) => {
    expect(await usesSimd((exports) => ({ ...exports, [name]: () => 0 }))).toBe(false);
  },
);
