const TESTS = '\\.test\\.tsx?$';

/** A rule that lets the folder `layer` of src import only from itself and from the folders `allowed`. */
const only = (layer, allowed) => ({
  name: `${layer}-imports`,
  comment: `${layer} may import only from: ${[layer, ...allowed].join(', ')}`,
  severity: 'error',
  from: { path: `^src/${layer}/`, pathNot: TESTS },
  to: { path: '^src/', pathNot: `^src/(${[layer, ...allowed].join('|')})/` },
});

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
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
