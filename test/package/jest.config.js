// One file at a time, as packing rebuilds dist.
module.exports = {
  maxWorkers: 1,
  ...require('../support/jest-shared'),
  roots: [__dirname],
  testTimeout: 900_000,
};
