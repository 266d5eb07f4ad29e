import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SERVICES = ['gateway', 'restfiles', 'tso-session', 'zfile-runner'];
const HTTP = ['express', 'node:http', 'node:https', 'undici', '@zsandbox/platform/http'];
const IO = ['node:fs', 'node:fs/*', 'node:net', 'node:worker_threads', ...HTTP];
const workspaces = (...names) => names.flatMap((name) => [`@zsandbox/${name}`, `@zsandbox/${name}/*`]);

/** Imports run one way: cli, then services, then host, then platform and shared. */
function layer(folder, forbidden, message) {
  const patterns = [
    { group: forbidden, message },
    { regex: '^\\.\\./.*/src(/|$)', message: 'Import another workspace by its package name.' },
    { group: ['node:child_process', 'node:vm'], message: 'Nothing a user sends may run on the real machine.' },
  ];
  return { files: [`${folder}/src/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/node_modules/', 'dist/', '.cache/', '.zsandbox*/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'prefer-const': 'error' },
  },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  { files: ['**/test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['{packages,services}/*/{src,web}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layer('packages/shared', [...workspaces('platform', 'host', 'cli', ...SERVICES), ...IO], 'shared is pure.'),
  layer('packages/platform', workspaces('host', 'cli', ...SERVICES), 'platform imports only shared.'),
  layer('packages/host', [...workspaces('cli', ...SERVICES), ...HTTP], 'host knows no service and no HTTP.'),
  layer('services/*', workspaces('cli', ...SERVICES), 'No service imports another, or the cli.'),
);
