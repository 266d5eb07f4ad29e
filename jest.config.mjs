import { availableParallelism } from 'node:os';

export default {
  testMatch: ['**/test/**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.cache/', '<rootDir>/test/zowe-cli/'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2023' } }] },
  globalSetup: '<rootDir>/test/support/global-setup.mjs',
  globalTeardown: '<rootDir>/test/support/global-teardown.mjs',
  reporters: ['default', '<rootDir>/test/support/count-reporter.mjs'],
  // Much of a test's time goes in waiting for its servers, so even two cores carry two files at once.
  maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
  testTimeout: 120_000,
};
