// The tests that start no compiler and no command, on Express 4 only, and without those that send many requests.
module.exports = {
  ...require('./support/jest-shared'),
  maxWorkers: '100%',
  testTimeout: 60_000,
  testMatch: [
    '<rootDir>/test/{builders,compat,decorators}/**/*.test.ts',
    '<rootDir>/test/model/{document-functions,parse,to-openapi3}.test.ts',
    '<rootDir>/test/testing/responses/*.test.ts',
    '<rootDir>/test/manual.test.ts',
  ],
  testPathIgnorePatterns: ['/(class-validator|limits|random-types|short-names-from-source)\\.test'],
};
