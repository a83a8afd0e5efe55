import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', '**/testing/**'];

/** A layer of `language/` runs in any JavaScript host, and imports nothing from the layers above it. */
function layer(folder, above) {
  const hosts = {
    regex: `^(node:.*|vscode|vscode-languageclient.*|${builtinModules.join('|')})$`,
    message: 'language/ runs in browsers too. Ask the Host instead.',
  };
  const upwards = {
    regex: `^(\\.\\./)+(${[...above, 'server', 'client'].join('|')})/`,
    message: 'Imports go client, server → reports → analysis → syntax, data → engine.',
  };
  return {
    files: [`language/${folder}/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: [hosts, upwards] }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'],
    },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'language/syntax/generated', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  layer('engine', ['syntax', 'data', 'analysis', 'search', 'reports']),
  layer('syntax', ['data', 'analysis', 'search', 'reports']),
  layer('data', ['syntax', 'analysis', 'search', 'reports']),
  layer('analysis', ['search', 'reports']),
  layer('search', ['reports']),
  layer('reports', []),
  layer('receipts', []),
  layer('scaffold', []),
);
