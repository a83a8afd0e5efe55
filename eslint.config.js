import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { noImportCircle } from './tools/lint/no-import-circle.js';

const TESTS = ['**/*.test.{ts,tsx}', '**/testing/**'];

/** The rooms of `language/`, lowest first. A room imports only from itself and from lower floors. */
const FLOORS = [
  ['engine'],
  ['syntax', 'data'],
  ['analysis'],
  ['account', 'search', 'receipts'],
  ['reports'],
  ['scaffold'],
  ['service'],
  ['library'],
];

const HOSTS = {
  regex: `^(node:.*|vscode|vscode-language(client|server(/|$)).*|${builtinModules.join('|')})$`,
  message: 'language/ runs in browsers too, and knows no transport. Ask the Host instead.',
};

function forbid(files, patterns) {
  return { files: [files], ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const outside = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message });

const rooms = FLOORS.flatMap((floor, level) =>
  floor.map((room) => {
    const above = FLOORS.slice(level).flatMap((others) => others.filter((other) => other !== room));
    const order = FLOORS.map((each) => each.join(', ')).join(' < ');
    return forbid(`language/${room}/**`, [
      HOSTS,
      outside([...above, 'server', 'client', 'tools'], `Imports go downwards: ${order} < server < client.`),
    ]);
  }),
);

export default tseslint.config(
  { ignores: ['dist', 'language/syntax/generated', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { alloc: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { eqeqeq: 'error', 'alloc/no-import-circle': 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    files: ['language/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
  ...rooms,
  forbid('server/**', [outside(['client', 'tools'], 'server/ imports nothing from client/ or tools/.')]),
  forbid('client/**', [outside(['tools'], 'tools/ is not shipped.')]),
);
