import {
  ApiJsonObject,
  ApiModelProperty,
  ApiResponse,
  enumOf,
  fieldsOf,
  generic,
  mapOf,
  nullable,
  objectOf,
  omit,
  oneOf,
  partial,
  pick,
  rawSchema,
} from 'apidocket';
import { validateSwagger } from 'apidocket/model';
import fc from 'fast-check';
import { build, controllerWith } from '../../support/app';
import { expectValidOpenApi } from '../../support/openapi';

class Node {
  @ApiModelProperty({ required: true }) id: number;
  @ApiModelProperty({ type: () => [Node] }) children: Node[];
  @ApiModelProperty({ type: 'any' }) data: unknown;
}

const name = fc.option(fc.constantFrom('A', 'B', 'Node', '名 字'), { nil: undefined, freq: 2 });
const { type } = fc.letrec<any>((tie) => {
  const inner = tie('type');
  const notes = {
    description: fc.constant('Words'),
    required: fc.boolean(),
    nullable: fc.boolean(),
    deprecated: fc.boolean(),
  };
  const properties = fc.dictionary(fc.constantFrom('en', 'type', 'items', 'constructor'), tie('property'), {
    maxKeys: 3,
  });
  return {
    property: fc.oneof(
      inner,
      fc.record({ type: inner, ...notes }, { requiredKeys: ['type'] }),
      fc.record({ properties: fc.record({ a: inner }) }),
    ),
    type: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.constantFrom<unknown>(
        String,
        Date,
        'int',
        'file',
        'object',
        'any',
        Node,
        pick(Node, ['id']),
        omit(Node, ['id']),
        partial(Node),
      ),
      fc
        .tuple(fc.constantFrom<any>(['a'], [1, 2], { A: 'a' }), name)
        .map(([values, name]) => enumOf(values, { name })),
      fc.constant(
        rawSchema({ properties: { a: { type: 'array' } }, additionalProperties: true, required: [] }),
      ),
      inner.map((each) => [each]),
      inner.map((each) => () => each),
      inner.map(nullable),
      fc.tuple(inner, inner).map((both) => oneOf(...both)),
      fc.tuple(properties, name).map(([shape, name]) => objectOf(shape as any, { name })),
      fc
        .tuple(
          inner,
          name,
          fc.option(properties, { nil: undefined }),
          fc.constantFrom(undefined, /^[a-z]+$/, ['x']),
        )
        .map(([values, name, shape, keys]) => mapOf(values, { name, properties: shape as any, keys })),
      fc
        .tuple(inner, name, fc.constantFrom('data', 'children.data'))
        .map(([data, name, path]) => generic(Node, { [path]: data }, { name })),
      fc
        .tuple(inner, name)
        .map(([data, name]) => fieldsOf(generic(Node, { data }), ['data', 'children.id'], { name })),
    ),
  };
});

test('any nesting of type forms gives a valid document, and the same one twice', async () => {
  const property = fc.asyncProperty(type, async (declared: any) => {
    const controller = controllerWith(
      ApiResponse({ type: declared }),
      ApiJsonObject({ properties: { sent: declared } }),
    );
    const { document, docs } = await build(controller);
    expect(validateSwagger(document)).toEqual([]);
    expect(JSON.stringify((await build(controller)).document)).toBe(JSON.stringify(document));
    expect(docs.swagger()).toEqual(document);
  });
  await fc.assert(property, { seed: 42, numRuns: 300 });
});

test('any nesting of type forms converts to valid OpenAPI 3', async () => {
  const property = fc.asyncProperty(
    fc.array(type, { minLength: 15, maxLength: 15 }),
    async (types: any[]) => {
      const { docs } = await build(
        controllerWith(...types.map((each, index) => ApiResponse({ status: 400 + index, type: each }))),
      );
      for (const version of ['3.0', '3.1'] as const) await expectValidOpenApi(docs.openapi({ version }));
    },
  );
  await fc.assert(property, { seed: 43, numRuns: 10 });
});

/** A schema with its references followed to some depth, and without the titles and `allOf` that only names need. */
function expand(document, schema, depth = 5) {
  if (typeof schema !== 'object' || schema === null) return schema;
  if (Array.isArray(schema)) return schema.map((each) => expand(document, each, depth));
  const { $ref, allOf, title: _, ...own } = schema;
  if ($ref) return expand(document, document.definitions[$ref.split('/')[2]], depth);
  const parts = Object.entries(own).map(([key, value]) => [
    key,
    depth > 0 && expand(document, value, depth - 1),
  ]);
  return Object.assign({}, ...expand(document, allOf ?? [], depth), Object.fromEntries(parts));
}

test('short model names change the meaning of no schema', async () => {
  const property = fc.asyncProperty(fc.array(type, { minLength: 4, maxLength: 4 }), async (types: any[]) => {
    // The first two types are used twice, so that some shapes are shared.
    const used = [...types, types[0], [types[1]]];
    const controller = controllerWith(
      ...used.map((each, index) => ApiResponse({ status: 400 + index, type: each })),
    );
    const [long, short] = [await build(controller), await build(controller, { shortModelNames: true })];
    const meaningOf = ({ document }) =>
      Object.values<any>(document.paths['/'].get.responses).map(({ schema }) => expand(document, schema));
    expect(meaningOf(short)).toEqual(meaningOf(long));
  });
  await fc.assert(property, { seed: 44, numRuns: Number(process.env.RUNS ?? 40) });
});
