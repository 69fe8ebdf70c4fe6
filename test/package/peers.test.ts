// Installs the package beside both ends of its peer ranges, and runs the whole-app tests on each.
import { cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/scratch';

const { folder, write, run } = scratchFolder(tmpdir());
const { devDependencies } = require('../../package.json');

const TOOLS = [
  'jest',
  'ts-jest',
  'typescript',
  'supertest',
  'fast-check',
  'koa-mount',
  'js-yaml',
  '@apidevtools/swagger-parser',
  '@apidevtools/openapi-schemas',
];
const ENDS = {
  oldest: {
    'routing-controllers': '0.10.4',
    'reflect-metadata': '0.1.13',
    'class-validator': '0.14.1',
    express: '4.18.2',
  },
  newest: {
    'routing-controllers': '^0.11.3',
    'reflect-metadata': '^0.2.2',
    'class-validator': '^0.15.1',
    express: '^5',
  },
};

function succeed(cwd: string, command: string, ...args: string[]) {
  const result = run(command, args, cwd);
  expect(result).toEqual(expect.objectContaining({ status: 0 }));
  return result.stdout;
}

let tarball: string;
beforeAll(() => {
  tarball = join(
    folder,
    succeed('.', 'npm', 'pack', '--silent', '--ignore-scripts', ROOT).trim().split('\n').at(-1)!,
  );
});

test.each(Object.entries(ENDS))('the %s peers', (end, peers) => {
  // routing-controllers itself does not admit class-validator 0.15 yet. Our own ranges are not overridden.
  const overrides = { 'routing-controllers': { 'class-validator': '$class-validator' } };
  const tools = Object.fromEntries(TOOLS.map((name) => [name, devDependencies[name] ?? '*']));
  write(
    `${end}/package.json`,
    JSON.stringify({ dependencies: { ...tools, ...peers, apidocket: `file:${tarball}` }, overrides }),
  );
  // No --force and no --legacy-peer-deps: npm itself must accept the ranges.
  succeed(end, 'npm', 'install', '--no-audit', '--no-fund');
  for (const part of [
    // The differential test makes its requests with checkApi's own code.
    'src',
    'example-app/src',
    'test/tsconfig.json',
    'test/support',
    'test/app',
    'test/differential',
    'test/scanner/globbed',
    'test/scanner/server-behaviour.test.ts',
  ]) {
    cpSync(join(ROOT, part), join(folder, end, part), { recursive: true });
  }
  // The two that are left out compile fixtures, with the ORMs that only this project has.
  write(
    `${end}/jest.config.js`,
    "module.exports = { ...require('./test/support/jest-shared'), moduleNameMapper: {}, testTimeout: 60000, testPathIgnorePatterns: ['error-responses', 'planted-bugs'] };",
  );
  succeed(end, 'node_modules/.bin/jest');
});

test('a library with other private parts is named, with its version', () => {
  write(
    'newest/odd.js',
    `
    require('reflect-metadata');
    const { Get, JsonController } = require('routing-controllers');
    const { ApiResponse, createApiDocs } = require('apidocket');
    delete require('class-validator').getMetadataStorage().validationMetadatas;
    class Thing {}
    class Things { show() {} other() {} }
    Reflect.decorate([Get('/'), ApiResponse({ type: Thing })], Things.prototype, 'show');
    Reflect.decorate([Get('/other'), ApiResponse({ type: class Other {} })], Things.prototype, 'other');
    JsonController()(Things);
    try { createApiDocs(); } catch ({ problems }) { console.log(JSON.stringify(problems)); }`,
  );
  expect(JSON.parse(run('node', ['odd.js'], 'newest').stdout)).toMatchObject([
    {
      code: 'unsupported-library',
      message: expect.stringMatching(/class-validator 0\.15\.\d+ does not keep/),
    },
  ]);
});
