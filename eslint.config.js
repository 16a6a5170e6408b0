import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NO_CLOCK =
  'The core has no clock and no global randomness, so that the same inputs give the same model.';

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report', 'src/kernels/binary*.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  // AssemblyScript has no coercion, and `==` is its own idiom.
  { files: ['src/kernels/assembly/**'], rules: { eqeqeq: 'off' } },
  {
    files: ['src/core/**', 'src/kernels/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: NO_CLOCK },
        { object: 'Date', property: 'now', message: NO_CLOCK },
        { object: 'performance', property: 'now', message: NO_CLOCK },
      ],
    },
  },
);
