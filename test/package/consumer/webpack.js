// Usage: node webpack.js <entry> <name>. Nothing here is set up for apidocket.
const { resolve } = require('node:path');
const webpack = require('webpack');

const [entry, filename] = process.argv.slice(2);
const config = {
  entry,
  mode: 'production',
  target: 'node',
  optimization: { minimize: false },
  output: { path: resolve('bundles'), filename },
  // routing-controllers names these, and installs neither.
  externals: { cors: 'commonjs cors', '@koa/cors': 'commonjs @koa/cors' },
};

webpack(config, (error, stats) => {
  if (!error && !stats.hasErrors()) return;
  console.error(error ?? stats.toString('errors-only'));
  process.exitCode = 1;
});
