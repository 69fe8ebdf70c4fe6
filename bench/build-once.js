// One first build in this fresh process. Loading the app and the tool is not timed.
const assert = require('node:assert');

const [tool, file, routes] = process.argv.slice(2);
const info = { title: 'Things', version: '1' };

const PREPARE = {
  apidocket(controllers) {
    const { createApiDocs } = require('apidocket');
    // The builders load on first use. That is timed under start-up, as the peers' loading is.
    require(require.resolve('apidocket').replace('index.js', 'builder.js'));
    return () => createApiDocs({ routing: { controllers }, info }).swagger();
  },
  'routing-controllers-openapi'(controllers) {
    const { getMetadataArgsStorage } = require('routing-controllers');
    const { routingControllersToSpec } = require('routing-controllers-openapi');
    const { validationMetadatasToSchemas } = require('class-validator-jsonschema');
    return () => {
      const schemas = validationMetadatasToSchemas({ refPointerPrefix: '#/components/schemas/' });
      return routingControllersToSpec(
        getMetadataArgsStorage(),
        { controllers },
        { components: { schemas }, info },
      );
    };
  },
  async '@nestjs/swagger'(controllers) {
    const { Module } = require('@nestjs/common');
    const { NestFactory } = require('@nestjs/core');
    const { SwaggerModule } = require('@nestjs/swagger');
    class AppModule {}
    Module({ controllers })(AppModule);
    const app = await NestFactory.create(AppModule, { logger: false });
    return () => SwaggerModule.createDocument(app, { openapi: '3.0.0', info });
  },
};

function assertComplete(document) {
  const schemas = document.definitions ?? document.components.schemas;
  const resolve = (schema) => schemas[schema.$ref.split('/').at(-1)];
  const schemaOf = (body) => body.schema ?? body.content['application/json'].schema;
  const operations = Object.values(document.paths).flatMap(Object.values);
  assert.equal(operations.length, Number(routes));
  let bodies = 0;
  for (const { parameters, requestBody, responses } of operations) {
    assert.deepEqual(
      parameters
        .map((each) => each.in)
        .filter((place) => place !== 'body')
        .sort(),
      ['path', 'query'],
    );
    assert.equal(
      Object.keys(resolve(schemaOf(responses[200])).properties).length,
      /inline|fields/.test(tool) ? 3 : 10,
    );
    const body = requestBody ?? parameters.find((each) => each.in === 'body');
    if (body && Object.keys(resolve(schemaOf(body)).properties).length === 10) bodies++;
  }
  assert.equal(bodies, (routes * 3) / 5);
}

async function main() {
  const build = await (PREPARE[tool] ?? PREPARE.apidocket)(require(file).controllers);
  global.gc();
  const heapBefore = process.memoryUsage().heapUsed;
  const start = performance.now();
  const document = build();
  const ms = performance.now() - start;
  const peakMb = process.resourceUsage().maxRSS / 1024;
  global.gc();
  const heldMb = (process.memoryUsage().heapUsed - heapBefore) / 2 ** 20;
  assertComplete(document);
  console.log(JSON.stringify({ ms, peakMb, heldMb }));
}

main();
