import { modelName } from '../../decorators/models';
import { annotatedClasses } from '../../decorators/store';
import { validatedClasses } from '../../decorators/validator-records';
import { DEFINITIONS, toReference } from '../../model/references';
import type { Schema } from '../../model/swagger';
import type { Class } from '../../support/class';
import { getOwn } from '../../support/json';
import { append } from '../../support/lists';
import type { Scope } from './scope';
import { publishedTypeSchema } from './source-schema';
import { schemaOf } from './type-schema';

/** A reference to what a name means: a hand-written definition, a type with `@apiModel`, one already in use, or a decorated class. */
export function referenceByName(name: string, scope: Scope): Schema | undefined {
  const { build } = scope;
  if (getOwn(build.base.definitions, name)) return { $ref: toReference(['definitions', name]) };
  const published = publishedTypeSchema(name, scope);
  if (published) return published;
  const known = build.registry.findNamed(name);
  const isProvisional = known?.reference === DEFINITIONS + name && name.includes('@');
  if (known && (isProvisional || known.request.nameOrigin !== 'class')) return { $ref: known.reference };
  const [model, ...others] = known?.request.model
    ? [known.request.model]
    : ((build.classesByName ??= listClasses()).get(name) ?? [build.source?.classNamed(name)]);
  return model && others.length === 0 ? schemaOf(model, scope) : undefined;
}

function listClasses(): Map<string, Class[]> {
  const byName = new Map<string, Class[]>();
  for (const model of new Set([...validatedClasses(), ...annotatedClasses()])) {
    append(byName, modelName(model), model);
  }
  return byName;
}
