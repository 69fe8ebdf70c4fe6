import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data flows one way. docs/architecture.md explains the table.
const MAY_IMPORT = {
  model: [],
  decorators: ['model'],
  scanner: ['model'],
  builders: ['model', 'decorators', 'scanner'],
  server: ['model'],
  compat: ['model', 'decorators', 'scanner', 'builders', 'server'],
  testing: ['model', 'decorators', 'scanner', 'builders', 'server'],
  cli: ['model', 'decorators', 'scanner', 'builders', 'server', 'create-api-docs'],
};
const ONLY_IN = { 'routing-controllers': 'scanner', express: 'server' };

function importRules(folder, allowed) {
  const ours = [...Object.keys(MAY_IMPORT), 'create-api-docs', 'index'].filter(
    (name) => name !== folder && !allowed.includes(name),
  );
  const packages = Object.keys(ONLY_IN).filter((name) => ONLY_IN[name] !== folder);
  const regex = `^((\\.\\./)+(${ours.join('|')})|${packages.join('|')})(/|$)`;
  const message = `src/${folder} may not import this.`;
  const selector = `CallExpression[callee.name='require'] > Literal[value=/${regex.replaceAll('/', '\\u002F')}/]`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector, message }],
    },
  };
}

export default defineConfig(
  globalIgnores(['**/dist/', 'bench/generated/', '.scratch/', 'coverage/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // Heavy dependencies are loaded on first use.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**', 'example-app/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => importRules(folder, allowed)),
  {
    files: ['example-app/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(\\.\\./)+(src|dist)(/|$)', message: "Import 'apidocket'." }] },
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['ui/**'],
    languageOptions: {
      globals: { ...globals.browser, SwaggerUIBundle: 'readonly', SwaggerUIStandalonePreset: 'readonly' },
    },
  },
);
