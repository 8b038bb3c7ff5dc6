import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Imports run one way: each package may import only those listed for it.
const ADAPTER = ['spec', 'sql'];
const MAY_IMPORT = {
  'packages/spec': [],
  'packages/jdoql': ['spec'],
  'packages/core': ['spec', 'jdoql'],
  'packages/sql': ['spec', 'jdoql', 'core'],
  'packages/sqlite': ADAPTER,
  'packages/postgres': ADAPTER,
  'packages/pglite': [...ADAPTER, 'postgres'],
  'packages/mysql': ADAPTER,
  'packages/oracle': ADAPTER,
  'packages/cli': ['spec', 'core', 'sql'],
  'packages/http': ['spec'],
  'packages/redis': ['spec'],
  'packages/opentelemetry': ['spec'],
  tck: ['spec'],
};

// The folders of core, lowest first. A file may import from its own layer and from those below it.
const CORE_LAYERS = [
  ['primitives'],
  ['store'],
  ['identity'],
  ['cache'],
  ['environment'],
  ['filters'],
  ['state'],
  ['objects', 'collections'],
  ['fetch'],
  ['flush'],
  ['detach', 'transaction'],
  ['query', 'sql-query', 'typed-query', 'bulk'],
  ['manager'],
  ['factory'],
];

function restrictImports(files, folder, ...patterns) {
  const allowed = MAY_IMPORT[folder];
  patterns.push(
    {
      regex: `^@tsdo/(?!(${allowed.join('|')})(/|$))`,
      message: `${folder} may import only these packages: ${allowed.join(', ') || 'none'}.`,
    },
    { regex: '^\\.\\./.*/(src|dist)/', message: 'Import another package by its name.' },
  );
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layers = [
  ...Object.keys(MAY_IMPORT).map((folder) => restrictImports([`${folder}/src/**`], folder)),
  ...CORE_LAYERS.map((folders, level) => {
    const allowed = CORE_LAYERS.slice(0, level + 1).flat();
    return restrictImports(
      folders.map((folder) => `packages/core/src/${folder}/**`),
      'packages/core',
      {
        regex: `^\\.\\./(?!(${allowed.join('|')})/)`,
        message: `This layer of core may import only these folders: ${allowed.join(', ')}.`,
      },
    );
  }),
];

// These run in browsers too, so they reach their runtime only through @tsdo/spec/platform.
const USE_PLATFORM = 'This code runs in browsers too. Use @tsdo/spec/platform.';
const portable = {
  files: ['packages/{spec,jdoql,core,sql,postgres,pglite}/src/**'],
  ignores: [
    'packages/spec/src/platform{.ts,/standard.ts}',
    // What only pg uses, and what only a database in a folder does.
    'packages/postgres/src/{config,connection,driver,prepared-names,text-query}.ts',
    'packages/pglite/src/locks.ts',
  ],
  rules: {
    'no-restricted-globals': [
      'error',
      ...['Buffer', 'process', 'setImmediate', 'global', 'require'].map((name) => ({ name, message: USE_PLATFORM })),
    ],
    'no-restricted-syntax': [
      'error',
      { selector: '[source.value=/^node:/]', message: USE_PLATFORM },
      {
        selector: '[importKind=value][source.value=/platform\\.js$/]',
        message: 'A path bypasses the export conditions.',
      },
      { selector: 'CallExpression[optional=false] > MemberExpression[property.name=unref]', message: USE_PLATFORM },
    ],
  },
};

export default defineConfig(
  {
    ignores: [
      '**/dist/',
      'entries/',
      'coverage/',
      'api-reference/',
      'test/docs/.programs/',
      'packages/bench/peers/generated/',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{packages,examples}/*/src/**/*.ts', 'tck/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // A function is also async so that what it throws becomes a rejection.
      '@typescript-eslint/require-await': 'off',
    },
  },
  // A `using` declaration needs a name, whether or not anything reads it.
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreUsingDeclarations: true }] } },
  layers,
  portable,
);
