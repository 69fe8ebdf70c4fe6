// The tests that start no compiler and no command, on Express 4 only, and without the long generated ones.
module.exports = {
  ...require('./support/jest-shared'),
  maxWorkers: '100%',
  testTimeout: 60_000,
  testMatch: [
    '<rootDir>/test/{builders,compat,decorators,scanner,server}/**/*.test.ts',
    '<rootDir>/test/differential/{agreement,broken-apps,declarations}.test.ts',
    '<rootDir>/test/model/{document-functions,parse,to-openapi3}.test.ts',
    '<rootDir>/test/testing/responses/*.test.ts',
    '<rootDir>/test/manual.test.ts',
  ],
  testPathIgnorePatterns: ['from-source', 'limits', 'random-types'],
};
