const shared = require('./test/support/jest-shared');

// The tests and the commands that they start allocate a lot, so a larger young generation saves garbage collections.
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --max-semi-space-size=64`;

module.exports = {
  testTimeout: 60_000,
  // By default jest leaves one core idle, which is half of a small CI machine.
  maxWorkers: '100%',
  coverageProvider: 'v8',
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: ['text-summary', 'html'],
  projects: [
    { ...shared, displayName: 'express 4', testPathIgnorePatterns: ['/test/(browser|package)/'] },
    {
      ...shared,
      displayName: 'express 5',
      testMatch: ['<rootDir>/test/{app,builders/models,differential,scanner,server}/*.test.ts'],
      moduleNameMapper: { ...shared.moduleNameMapper, '^express$': 'express5' },
    },
    {
      ...shared,
      displayName: 'koa',
      testMatch: ['<rootDir>/test/{differential,scanner,server}/*.test.ts'],
      globals: { ON_KOA: true },
    },
  ],
};
