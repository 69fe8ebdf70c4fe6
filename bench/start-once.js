// What one way to have docs adds before an app listens, loading included. The app itself is loaded and not timed.
const { readFileSync, writeFileSync } = require('node:fs');

const [way, file] = process.argv.slice(2);
const info = { title: 'Things', version: '1' };
const savedFile = `${file}.openapi.json`;
const build = (controllers) => require('apidocket').createApiDocs({ routing: { controllers }, info });

const WAYS = {
  docs: (controllers) => require('apidocket/express').serveApiDocs(build(controllers)),
  function: (controllers) => require('apidocket/express').serveApiDocs(() => build(controllers)),
  saved: () => require('apidocket/express').serveApiDocs(readFileSync(savedFile)),
  save: (controllers) => writeFileSync(savedFile, JSON.stringify(build(controllers).openapi())),
  'routing-controllers-openapi'(controllers) {
    const schemas = require('class-validator-jsonschema').validationMetadatasToSchemas({
      refPointerPrefix: '#/components/schemas/',
    });
    const storage = require('routing-controllers').getMetadataArgsStorage();
    require('routing-controllers-openapi').routingControllersToSpec(
      storage,
      { controllers },
      { components: { schemas }, info },
    );
  },
};

/** Nest's own decorators are in the package, so an app has loaded it by now, and its import is timed first. */
async function startNest() {
  const { Module } = require('@nestjs/common');
  const { NestFactory } = require('@nestjs/core');
  const importStart = performance.now();
  const { SwaggerModule } = require('@nestjs/swagger');
  const importMs = performance.now() - importStart;
  class AppModule {}
  Module({ controllers: require(file).controllers })(AppModule);
  const app = await NestFactory.create(AppModule, { logger: false });
  global.gc();
  const start = performance.now();
  SwaggerModule.createDocument(app, { openapi: '3.0.0', info });
  return { ms: performance.now() - start, importMs };
}

/** The packages whose decorators the app imports. Their import is timed first too. */
function startOther() {
  require('reflect-metadata');
  require('routing-controllers');
  require('class-validator');
  const importStart = performance.now();
  require(way === 'routing-controllers-openapi' ? way : 'apidocket');
  const importMs = performance.now() - importStart;
  const { controllers } = require(file);
  global.gc();
  const start = performance.now();
  WAYS[way](controllers);
  return { ms: performance.now() - start, importMs };
}

async function main() {
  console.log(JSON.stringify(way === '@nestjs/swagger' ? await startNest() : startOther()));
}

main();
