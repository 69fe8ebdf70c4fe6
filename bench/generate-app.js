// Writes the same app for each tool: per controller five routes, three with a body, and one model.
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');

const ROUTES = [
  ['Get', 'find', false],
  ['Post', 'create', true],
  ['Put', 'replace', true],
  ['Patch', 'update', true],
  ['Delete', 'remove', false],
];

// Validators, the declared type, and the options that make Nest document the same.
const PROPERTIES = [
  ['id', 'number', '@IsInt() @Min(1)', "type: 'integer', minimum: 1"],
  ['name', 'string', '@IsString() @MaxLength(80)', 'maxLength: 80'],
  ['email', 'string', '@IsEmail()', "format: 'email'"],
  ['age', 'number', '@IsOptional() @IsInt() @Max(150)', "type: 'integer', maximum: 150, required: false"],
  ['active', 'boolean', '@IsBoolean()', ''],
  ['score', 'number', '@IsNumber()', ''],
  ['code', 'string', '@Matches(/^[A-Z]{3}$/)', "pattern: '^[A-Z]{3}$'"],
  ['token', 'string', '@IsUUID()', "format: 'uuid'"],
  ['state', 'string', "@IsIn(['new', 'done'])", "enum: ['new', 'done']"],
  ['tags', 'string[]', '@IsArray() @IsString({ each: true })', 'type: [String]'],
];

const ROUTING = {
  imports:
    "import { Body, Delete, Get, JsonController, Param, Patch, Post, Put, QueryParam } from 'routing-controllers';",
  controller: 'JsonController',
  query: 'QueryParam',
};
const OURS = {
  ...ROUTING,
  more: "import { ApiResponse, ApiResponseFields, ApiResponseObject } from 'apidocket';",
};
const DIALECTS = {
  apidocket: { ...OURS, response: (model) => `@ApiResponse({ type: ${model} })` },
  'apidocket-shared': { ...OURS, shared: true, response: (model) => `@ApiResponse({ type: ${model} })` },
  'apidocket-inline': {
    ...OURS,
    response: (model) =>
      `@ApiResponseObject({ properties: { count: 'int', first: ${model}, names: ['string'] } })`,
  },
  'apidocket-fields': {
    ...OURS,
    response: (model) => `@ApiResponseFields({ model: ${model}, fields: ['id', 'name', 'tags'] })`,
  },
  'routing-controllers-openapi': {
    ...ROUTING,
    more: "import { ResponseSchema } from 'routing-controllers-openapi';",
    response: (model) => `@ResponseSchema(${model})`,
  },
  '@nestjs/swagger': {
    imports:
      "import { Body, Controller, Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';",
    more: "import { ApiOkResponse, ApiProperty } from '@nestjs/swagger';",
    controller: 'Controller',
    query: 'Query',
    property: (options) => `@ApiProperty({ ${options} })`,
    response: (model) => `@ApiOkResponse({ type: ${model} })`,
  },
};

function modelSource(name, dialect) {
  const lines = PROPERTIES.map(
    ([key, type, validators, options]) =>
      `${validators} ${dialect.property?.(options) ?? ''} ${key}!: ${type};`,
  );
  return `class ${name} {\n${lines.join('\n')}\n}`;
}

function controllerSource(index, dialect) {
  const model = `Model${dialect.shared ? 0 : index}`;
  const methods = ROUTES.map(
    ([verb, name, hasBody]) => `@${verb}('/:id') ${dialect.response(model)}
      async ${name}(@Param('id') id: number, @${dialect.query}('view') view: string${hasBody ? `, @Body() body: ${model}` : ''}) {}`,
  );
  return `${dialect.shared && index > 0 ? '' : modelSource(model, dialect)}
    @${dialect.controller}('/things${index}') class Thing${index}Controller {\n${methods.join('\n')}\n}
    controllers.push(Thing${index}Controller);`;
}

Object.assign(exports, { PROPERTIES, ROUTES });

/** Writes the compiled app, and returns its file. */
exports.generateApp = (tool, routes) => {
  const dialect = DIALECTS[tool];
  const source = [
    "import 'reflect-metadata';",
    "import { IsArray, IsBoolean, IsEmail, IsIn, IsInt, IsNumber, IsOptional, IsString, IsUUID, Matches, Max, MaxLength, Min } from 'class-validator';",
    dialect.imports,
    dialect.more,
    'export const controllers: unknown[] = [];',
    ...Array.from({ length: routes / ROUTES.length }, (_, index) => controllerSource(index, dialect)),
  ].join('\n');
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const file = join(__dirname, 'generated', `${tool.replace(/\W/g, '-')}-${routes}.js`);
  mkdirSync(join(__dirname, 'generated'), { recursive: true });
  writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return file;
};
