module.exports = { ...require('../support/jest-shared'), roots: [__dirname], testTimeout: 90_000 };
