// Writes the same API as TypeScript source for us and for tsoa: per controller five async routes, an interface and a service.
const { mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { PROPERTIES, ROUTES } = require('./generate-app');

const DIALECTS = {
  apidocket: {
    imports:
      "import { Body, Delete, Get, JsonController, Param, Patch, Post, Put, QueryParam } from 'routing-controllers';",
    controller: (path) => `@JsonController('/${path}')`,
    httpError: "import { HttpError } from 'routing-controllers';",
    path: '/:id',
    arguments: "@Param('id') id: number, @QueryParam('view') view: string",
  },
  tsoa: {
    imports: "import { Body, Delete, Get, Patch, Path, Post, Put, Query, Route } from 'tsoa';",
    controller: (path) => `@Route('${path}')`,
    httpError:
      'class HttpError extends Error { constructor(public status: number, message: string) { super(message); } }',
    path: '{id}',
    arguments: '@Path() id: number, @Query() view: string',
  },
};

/** One result in five is a list, one a page, and one has no annotation. The service throws. */
const RESULTS = [
  (model) => [`: Promise<${model}>`, 'this.service.find(id, view)'],
  (model) => [`: Promise<${model}[]>`, 'this.service.list(id, view)'],
  (model) => [`: Promise<Page<${model}>>`, 'this.service.page(id, view)'],
  () => ['', 'this.service.save(id, view)'],
  (model) => [`: Promise<${model}>`, 'await this.service.save(id, view)'],
];

function fileSource(index, dialect) {
  const model = `Model${index}`;
  const methods = ROUTES.map(([verb, name, hasBody], place) => {
    const [annotation, result] = RESULTS[place](model);
    return `  @${verb}('${dialect.path}')
  async ${name}(${dialect.arguments}${hasBody ? `, @Body() body: ${model}` : ''})${annotation} {
    return ${result};
  }`;
  });
  return `${dialect.imports}
import { Conflict, Missing, type Page } from './shared';
declare function load(id: number, view: string): Promise<${model}[]>;
export interface ${model} {\n${PROPERTIES.map(([key, type]) => `  ${key}: ${type};`).join('\n')}\n}
export class Thing${index}Service {
  list(id: number, view: string): Promise<${model}[]> {
    return load(id, view);
  }
  async page(id: number, view: string): Promise<Page<${model}>> {
    const items = await this.list(id, view);
    return { items, total: items.length };
  }
  async find(id: number, view: string): Promise<${model}> {
    const [row] = await this.list(id, view);
    if (!row) throw new Missing('There is no such thing');
    return row;
  }
  async save(id: number, view: string): Promise<${model}> {
    if (view.startsWith('old')) throw new Conflict();
    return this.find(id, view);
  }
}
${dialect.controller(`things${index}`)}
export class Thing${index}Controller {
  private readonly service = new Thing${index}Service();
${methods.join('\n')}
}
`;
}

const sharedSource = (dialect) => `${dialect.httpError}
export interface Page<Item> { items: Item[]; total: number }
export class Missing extends HttpError { constructor(message: string) { super(404, message); } }
export class Conflict extends HttpError { constructor() { super(409, 'It has changed'); } }
`;

/** Writes the project, one file for each controller, and returns its folder. */
exports.generateProject = (tool, routes) => {
  const folder = join(__dirname, 'generated', `${tool}-source-${routes}`);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'src'), { recursive: true });
  const indexes = Array.from({ length: routes / ROUTES.length }, (_, index) => index);
  for (const index of indexes) write(`src/thing${index}.ts`, fileSource(index, DIALECTS[tool]));
  write('src/shared.ts', sharedSource(DIALECTS[tool]));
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
