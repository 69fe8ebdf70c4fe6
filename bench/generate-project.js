// Writes the same API as TypeScript source for us and for tsoa: per controller five async routes and one interface.
const { mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { PROPERTIES, ROUTES } = require('./generate-app');

const DIALECTS = {
  apidocket: {
    imports:
      "import { Body, Delete, Get, JsonController, Param, Patch, Post, Put, QueryParam } from 'routing-controllers';",
    controller: (path) => `@JsonController('/${path}')`,
    path: '/:id',
    arguments: "@Param('id') id: number, @QueryParam('view') view: string",
  },
  tsoa: {
    imports: "import { Body, Delete, Get, Patch, Path, Post, Put, Query, Route } from 'tsoa';",
    controller: (path) => `@Route('${path}')`,
    path: '{id}',
    arguments: '@Path() id: number, @Query() view: string',
  },
};

function fileSource(index, dialect) {
  const model = `Model${index}`;
  const methods = ROUTES.map(
    ([verb, name, hasBody]) => `  @${verb}('${dialect.path}')
  async ${name}(${dialect.arguments}${hasBody ? `, @Body() body: ${model}` : ''}): Promise<${model}> {
    return load(id, view);
  }`,
  );
  return `${dialect.imports}
declare function load(id: number, view: string): Promise<${model}>;
export interface ${model} {\n${PROPERTIES.map(([key, type]) => `  ${key}: ${type};`).join('\n')}\n}
${dialect.controller(`things${index}`)}
export class Thing${index}Controller {\n${methods.join('\n')}\n}\n`;
}

/** Writes the project, one file for each controller, and returns its folder. */
exports.generateProject = (tool, routes) => {
  const folder = join(__dirname, 'generated', `${tool}-source-${routes}`);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'src'), { recursive: true });
  const indexes = Array.from({ length: routes / ROUTES.length }, (_, index) => index);
  for (const index of indexes) write(`src/thing${index}.ts`, fileSource(index, DIALECTS[tool]));
  write(
    'src/index.ts',
    ["import 'reflect-metadata';", ...indexes.map((index) => `export * from './thing${index}';`)].join('\n'),
  );
  const compilerOptions = {
    target: 'es2022',
    module: 'node16',
    types: [],
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    rootDir: 'src',
    outDir: 'out',
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
  write(
    'tsoa.json',
    JSON.stringify({
      entryFile: 'src/index.ts',
      controllerPathGlobs: ['src/thing*.ts'],
      spec: { outputDirectory: 'out', specVersion: 3 },
      routes: { routesDir: 'out' },
    }),
  );
  return folder;
};
