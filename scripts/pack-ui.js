// Packs the UI's files, gzipped, into one module, so that users need neither swagger-ui-dist nor files beside a bundle.
const { readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { lookup } = require('mime-types');

const root = join(__dirname, '..');
const { version } = require('swagger-ui-dist/package.json');
const fromSwaggerUi = (name) =>
  readFileSync(join(dirname(require.resolve('swagger-ui-dist/package.json')), name));

const NAMES = [
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-standalone-preset.js',
  'favicon-32x32.png',
  'oauth2-redirect.html',
  'oauth2-redirect.js',
];
const licenses = [
  'NOTICE',
  'LICENSE',
  'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui-standalone-preset.js.LICENSE.txt',
]
  .map(fromSwaggerUi)
  .join('\n\n');

const files = {
  ...Object.fromEntries(NAMES.map((name) => [name, fromSwaggerUi(name)])),
  'licenses.txt': licenses,
  'apidocket.js': readFileSync(join(root, 'ui/apidocket.js')),
};
const packed = Object.entries(files).map(([name, content]) => [
  name,
  { type: lookup(name), gzip: gzipSync(content, { level: 9 }).toString('base64') },
]);

const banner = `/*! Holds Swagger UI ${version}, © SmartBear Software, under the Apache License 2.0. Its notices are in the entry licenses.txt. */`;
writeFileSync(
  join(root, 'dist/ui-files.js'),
  `${banner}\nmodule.exports = ${JSON.stringify(Object.fromEntries(packed))};\n`,
);
writeFileSync(join(root, 'dist/ui-files.LICENSE.txt'), licenses);
