const { join } = require('node:path');

// `npm test` checks the types with tsc first, so ts-jest only transpiles.
module.exports = {
  rootDir: join(__dirname, '../..'),
  roots: ['<rootDir>/test'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: '<rootDir>/test/tsconfig.json', diagnostics: { ignoreCodes: [151002] } },
    ],
  },
  // Reading a global through jest's sandbox is slow, so the common ones are bound in each module.
  sandboxInjectedGlobals: [
    'Array',
    'JSON',
    'Map',
    'Math',
    'Number',
    'Object',
    'Reflect',
    'Set',
    'String',
    'Symbol',
  ],
  setupFiles: ['reflect-metadata'],
  moduleNameMapper: {
    '^apidocket$': '<rootDir>/src',
    '^apidocket/(model|compat|testing)$': '<rootDir>/src/$1',
    '^apidocket/(express|koa)$': '<rootDir>/src/server/$1',
  },
};
