import { definitionName } from '../../model/components';
import type { Schema, SwaggerDocument } from '../../model/swagger';
import type { Build } from '../core/build';
import type { ApiDocsOptions } from '../core/options';
import { Linker } from '../definitions/linker';
import { isAnonymous, shortenModelNames } from '../definitions/short-names/shorten-model-names';
import type { BuiltOperation } from '../operations/build-operation';
import { assemble } from './assemble';
import { resolveOpenApiReference, resolvePublishedType } from './openapi-references';

/**
 * Builds and names the models that are in use, and puts the whole API's document together. `listed` has the references
 * to the entries of the option `models`, and `listedNames` in the result has their final names.
 */
export function linkDocument(
  built: readonly BuiltOperation[],
  listed: readonly Schema[],
  { shortModelNames }: ApiDocsOptions,
  build: Build,
): { document: SwaggerDocument; listedNames: string[] } {
  const linker = new Linker(
    build,
    (reference, where) =>
      resolveOpenApiReference(reference, where, build) ?? resolvePublishedType(reference, where, build),
  );
  built.forEach(({ route, operation }) => linker.addOperation(operation, route));
  for (const model of listed) linker.addModel(model);
  linker.addBase(build.base);
  const models = linker.finish();
  const linked = assemble(built, models, build);

  const shortened = shortModelNames
    ? shortenModelNames({ document: linked, models, routes: built.map(({ route }) => route) }, build.usages)
    : undefined;
  const finalName = (name: string): string => shortened?.newNames.get(name) ?? name;
  for (const model of models) {
    const hasLostItsName = shortened && isAnonymous(model);
    if (model.collision && !hasLostItsName) build.report.warn(model.collision(finalName(model.name)));
  }
  return {
    document: shortened?.document ?? linked,
    listedNames: listed.flatMap(({ $ref }) => definitionName($ref) ?? []).map(finalName),
  };
}
