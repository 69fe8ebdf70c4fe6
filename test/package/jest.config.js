module.exports = { ...require('../support/jest-shared'), roots: [__dirname], testTimeout: 900_000 };
