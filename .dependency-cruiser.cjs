const TESTS = '\\.test\\.tsx?$';

/** A rule that lets the folder `layer` of src import only from itself and from the folders `allowed`. */
const only = (layer, allowed) => ({
  name: `${layer}-imports`,
  comment: `${layer} may import only from: ${[layer, ...allowed].join(', ')}`,
  severity: 'error',
  from: { path: `^src/${layer}/`, pathNot: TESTS },
  to: { path: '^src/', pathNot: `^src/(${[layer, ...allowed].join('|')})/` },
});

/** The folders of src/core, from the ground up. Each may import only from those before it. */
const CORE = [
  'base',
  'math',
  'charts',
  'recording',
  'formats',
  'study',
  'learning',
  'features',
  'model',
  'recipes',
  'recognition',
  'training',
  'evaluation',
  'summary',
  'jobs',
];

const inCore = (folders) => `^src/core/(${folders.join('|')})/`;

const coreOrder = CORE.map((folder, place) => ({
  name: `core-${folder}-imports`,
  comment: `core/${folder} may import only from: ${CORE.slice(0, place + 1).join(', ')}`,
  severity: 'error',
  from: { path: inCore([folder]), pathNot: TESTS },
  to: { path: '^src/core/', pathNot: inCore(CORE.slice(0, place + 1)) },
}));

module.exports = {
  forbidden: [
    only('kernels', []),
    only('core', ['kernels']),
    only('library', ['core', 'platform']),
    only('cli', ['core']),
    // Workers read samples from the database themselves, so that the main thread never holds them.
    only('worker', ['core', 'platform/storage']),
    only('platform', ['core']),
    only('ui', ['platform', 'worker', 'core']),
    ...coreOrder,
    {
      name: 'nothing-loose-in-core',
      comment: 'A file of the core belongs in one of the folders that CORE lists.',
      severity: 'error',
      from: {},
      to: { path: '^src/core/', pathNot: inCore(CORE) },
    },
    {
      name: 'recipes-stand-alone',
      comment: 'What two recipes share belongs in recipes/common.',
      severity: 'error',
      from: { path: '^src/core/recipes/([^/]+)/', pathNot: TESTS },
      to: { path: '^src/core/recipes/', pathNot: '^src/core/recipes/($1|common)/' },
    },
    {
      name: 'only-sources-ship',
      severity: 'error',
      from: { path: '^src/', pathNot: TESTS },
      to: { path: ['^(support|test|e2e|scripts|bench)/', TESTS] },
    },
    {
      name: 'nothing-imports-e2e',
      comment: 'What scripts, benchmarks and other tests share with e2e belongs in support.',
      severity: 'error',
      from: { pathNot: '^e2e/' },
      to: { path: '^e2e/' },
    },
    {
      name: 'node-only-in-cli',
      severity: 'error',
      from: { path: '^src/', pathNot: ['^src/cli/', TESTS] },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'react-only-in-ui',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/ui/' },
      to: { path: 'node_modules/react(-dom)?/' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types count as imports.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
