// Users may refer to a model by its OpenAPI 3 address, `#/components/schemas/Name`, in `base` and in `x-openapi`.
import { modelNamed } from '../../compat/schema/convert-schema';
import { definitionName } from '../../model/components';
import { swaggerAddress } from '../../model/overlay-references';
import { keysOfReference, toReference } from '../../model/references';
import type { Schema } from '../../model/swagger';
import { visit } from '../../model/visit';
import { getOwn, replaceContent } from '../../support/json';
import type { Build } from '../core/build';
import { reporting } from '../core/pipeline';
import { referenceByName } from '../schemas/by-name';
import { Scope } from '../schemas/scope';

/** Points the OpenAPI 3 references that `base` does not define itself at the models of those names. */
export function linkModelsInBase(build: Build): void {
  const context = {
    warn: reporting(build.report, 'base').warn,
    referenceTo: (name: string) => modelFor(name, 'base', build),
  };
  visit(build.base, {
    schema(schema) {
      const [name] = keysInSchemas(schema.$ref ?? '');
      if (name !== undefined) replaceContent(schema, modelNamed(name, context));
    },
  });
}

/** What an OpenAPI 3 reference stands for in the Swagger document; undefined if it is none, or names nothing. */
export function resolveOpenApiReference(reference: string, where: string, build: Build): Schema | undefined {
  const inBase = swaggerAddress(reference, build.base);
  if (inBase !== reference) return { $ref: inBase };
  const [name, ...deeper] = keysInSchemas(reference);
  const model = name === undefined ? undefined : modelFor(name, where, build);
  if (name === undefined || !model || deeper.length === 0) return model;
  return { $ref: toReference(['definitions', name, ...deeper]) };
}

/** What `#/definitions/Name` stands for, where that is the name of a type with `@apiModel`. */
export function resolvePublishedType(reference: string, where: string, build: Build): Schema | undefined {
  const name = definitionName(reference) ?? '';
  const isPublished = build.source?.publishedTypes(name).length === 1;
  return isPublished && !getOwn(build.base.definitions, name) ? modelFor(name, where, build) : undefined;
}

/** The keys that follow `#/components/schemas`; none for any other reference. */
function keysInSchemas(reference: string): string[] {
  const [root, section, ...keys] = keysOfReference(reference) ?? [];
  return root === 'components' && section === 'schemas' ? keys : [];
}

function modelFor(name: string, where: string, build: Build): Schema | undefined {
  return referenceByName(name, new Scope(build, where, 'Model', build.usages.response));
}
