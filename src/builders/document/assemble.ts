import { isPath, listOperations, templateShape } from '../../model/operations';
import type { Operation, Paths, Schema, SwaggerDocument, Tag } from '../../model/swagger';
import { placeOf } from '../../scanner/route';
import { byKey, setOwn } from '../../support/json';
import { partition, sortBy } from '../../support/lists';
import type { Build } from '../core/build';
import type { NamedModel } from '../definitions/naming';
import type { BuiltOperation } from '../operations/build-operation';

/** Puts the generated operations and models together with the hand-written parts of `base`. */
export function assemble(
  built: readonly BuiltOperation[],
  models: readonly NamedModel[],
  build: Build,
): SwaggerDocument {
  const { swagger, info, tags: _, paths: __, definitions: handWritten = {}, ...rest } = build.base;
  const written = listOperations(build.base);
  const paths = mergePaths(built, build);
  const tags = listTags([...written, ...inControllerOrder(built)], build);
  const generated = models.map(({ name, schema }) => [name, schema] as const);
  const definitions: Record<string, Schema> = {};
  for (const [name, schema] of [...Object.entries(handWritten), ...generated].sort(byKey)) {
    setOwn(definitions, name, schema);
  }
  return {
    swagger,
    info,
    ...rest,
    ...(tags.length > 0 && { tags }),
    paths,
    ...(generated.length + Object.keys(handWritten).length > 0 && { definitions }),
  };
}

function mergePaths(built: readonly BuiltOperation[], { base, report }: Build): Paths {
  const { paths } = base;
  const byShape = new Map(
    Object.keys(paths)
      .filter(isPath)
      .map((path) => [templateShape(path), path]),
  );
  for (const { route, operation } of built) {
    const { method } = route;
    const path = route.path as `/${string}`;
    const existing = byShape.size > 0 ? byShape.get(templateShape(path)) : undefined;
    if (existing !== undefined && (existing !== path || paths[existing]?.[method])) {
      const remedy =
        existing === path
          ? 'Remove one, or mark the route @ApiIgnore().'
          : 'Give the parameters the same names.';
      const message = `base.paths has '${existing}', which collides with ${method.toUpperCase()} ${path} of ${placeOf(route)}. ${remedy}`;
      report.fail({ code: 'base-collision', where: 'base', message });
    }
    (paths[path] ??= {})[method] = operation;
  }
  return paths;
}

/**
 * The operations in the order of each routing object's `controllers`. The server registers controllers in the order
 * that their files were loaded, which a reader cannot see. Those that a glob finds stand where the first glob does.
 */
function inControllerOrder(built: readonly BuiltOperation[]): BuiltOperation[] {
  return partition(built, ({ route }) => route.source.options).flatMap((operations) => {
    const listed: unknown[] = operations[0].route.source.options.controllers ?? [];
    const positions = new Map(listed.map((entry, index) => [entry, index] as const).reverse());
    const firstGlob = listed.findIndex((entry) => typeof entry === 'string');
    return sortBy(operations, ({ route }) => positions.get(route.controller) ?? firstGlob);
  });
}

/** The tags that `base` lists, and then the others in the order that the operations use them. */
function listTags(operations: { operation: Operation }[], { base, tags: described }: Build): Tag[] {
  const tags = new Map<string, Tag>();
  for (const tag of base.tags ?? []) tags.set(tag.name, { ...described.get(tag.name), ...tag });
  const used = operations.flatMap(({ operation }) => (Array.isArray(operation.tags) ? operation.tags : []));
  for (const name of used) {
    if (!tags.has(name)) tags.set(name, described.get(name) ?? { name });
  }
  return [...tags.values()];
}
