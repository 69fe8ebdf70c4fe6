import { isDeepStrictEqual } from 'node:util';
import { derivationOf } from '../../decorators/derived-classes';
import { modelKeys, propertyRecords } from '../../decorators/model-keys';
import { hasRecords, recordsOf, valuesOf } from '../../decorators/store';
import { validatorRecords } from '../../decorators/validator-records';
import type { Schema } from '../../model/swagger';
import { modelMetadata } from '../../source/read-metadata';
import { lineage, tryToConstruct, type Class } from '../../support/class';
import { getOwn } from '../../support/json';
import { suggest } from '../../support/wording';
import type { Build } from '../core/build';
import type { Definition } from '../core/definition';
import { UseModelPlugin } from '../core/pipeline';
import type { ModelBuilderPlugin } from '../core/plugins';
import { sourceKeyOf } from '../schemas/class-reference';
import { Scope } from '../schemas/scope';
import { createModelContext } from './context';
import { markGaps } from './gaps';
import { applyPolymorphism } from './polymorphism';

/** Runs the model pipeline on one usage of a class. */
export function buildModel(model: Class, definition: Definition, build: Build): Schema {
  const { name, where, usage, instantiation } = definition.request;
  const scope = new Scope(build, where, name, usage);
  const { registry, report } = build;
  const otherDirection = registry.bySource
    .get(sourceKeyOf({ model, instantiation }))
    ?.find((form) => form.servesBoth && form.request.usage.key === usage.key);
  if (otherDirection?.schema) return otherDirection.schema;

  const referencesBefore = registry.referenceCount;
  const keys = modelKeys(model);
  checkDerivedKeys(model, scope);
  const source = build.source && modelMetadata(model, instantiation, build.source);
  const { context, wireNames, hasReadDirection } = createModelContext(model, keys, source, scope);
  const pipeline = build.modelPipeline.with(ownPlugins(model, keys));
  pipeline.run(context, (plugin, cause) => report.pluginFailed(where, plugin, `the model ${where}`, cause));

  const schema: Schema = pipeline.hasAddedPlugins
    ? (scope.copy('the schema', context.schema) ?? {})
    : context.schema;
  if (schema.properties && wireNames.size > 0) build.wireNames.set(schema.properties, wireNames);
  markInitialDefaults(model, schema, scope);
  markGaps(model, keys, source, schema, scope, definition.request.isInferred);
  const finished = applyPolymorphism(model, schema, definition, scope);
  definition.servesBoth = !hasReadDirection() && registry.referenceCount === referencesBefore;
  return finished;
}

/** Notes the defaults that are initial values, so that they alone never give the class a second model. */
function markInitialDefaults(model: Class, { properties = {} }: Schema, { build }: Scope): void {
  if (Object.values(properties).every((property) => property.default === undefined)) return;
  if (validatorRecords(model).length === 0) return;
  const names = build.wireNames.get(properties);
  for (const [key, value] of Object.entries(tryToConstruct(model) ?? {})) {
    const property = getOwn(properties, names?.get(key) ?? key);
    if (property && isDeepStrictEqual(property.default, value)) build.initialDefaults.add(property);
  }
}

function ownPlugins(model: Class, keys: string[]): ModelBuilderPlugin[] {
  if (!hasRecords(model)) return [];
  const onProperties = keys.flatMap((key) => valuesOf(propertyRecords(model, key), UseModelPlugin));
  return [...valuesOf(recordsOf(model)?.own, UseModelPlugin), ...onProperties];
}

/** Checks that the keys of `pick` and `omit` are documented. The compiler only checks that the class has them. */
function checkDerivedKeys(model: Class, scope: Scope): void {
  for (const { kind, source, keys } of lineage(model)
    .map(derivationOf)
    .filter((each) => each !== undefined)) {
    const read = scope.build.source && modelMetadata(source, undefined, scope.build.source);
    // A stale types file has its own warning, and must not stop the app.
    if (scope.build.source && !read) continue;
    const known = [...modelKeys(source), ...(read?.properties.keys() ?? [])];
    for (const key of keys.filter((each) => !known.includes(each))) {
      const message = `${kind}(): ${source.name} has no documented property '${key}'. ${suggest(key, known)} A property needs a decorator, such as @ApiModelProperty() or @ApiIgnore(), to be seen.`;
      scope.fail('unknown-field', message);
    }
    checkDerivedKeys(source, scope);
  }
}
