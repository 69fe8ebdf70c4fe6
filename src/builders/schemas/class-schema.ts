import { derivationOf } from '../../decorators/derived-classes';
import { modelKeys, propertyRecords } from '../../decorators/model-keys';
import { modelName } from '../../decorators/models';
import { hasRecords, recordsOf, valuesOf } from '../../decorators/store';
import { lineage, type Class } from '../../model/class';
import { LIMITS } from '../../model/limits';
import type { Schema } from '../../model/swagger';
import { suggest } from '../../model/wording';
import type { Definition } from '../definitions/registry';
import { createModelContext } from '../model-context';
import { UseModelPlugin } from '../pipeline';
import type { ModelBuilderPlugin } from '../plugins';
import { markGaps } from './model-gaps';
import { applyPolymorphism } from './polymorphism';
import { Scope } from './scope';

/** A reference to the definition of a class, as the server treats it in this scope. */
export function classReference(model: Class, scope: Scope): Schema {
  const { build, usage } = scope;
  if (model === (Promise as unknown))
    return scope.fail('invalid-type', 'Give the type that the promise resolves to.');
  if (build.registry.classCount >= LIMITS.modelClasses && !build.registry.bySource.has(model)) {
    const message = `The build is past the limit of ${LIMITS.modelClasses} model classes. Look for a lazy type that makes a new class on every call.`;
    build.report.fail({ code: 'limit', where: model.name, message });
    return {};
  }
  return build.registry.refer(model, usage, () => {
    const name = modelName(model) || scope.name;
    const where = model.name || scope.where;
    const inside = new Scope(build, where, name, usage);
    return {
      name,
      nameOrigin: 'class',
      where,
      usage,
      model,
      build: (definition) => buildClass(model, definition, inside),
    };
  });
}

function buildClass(model: Class, definition: Definition, scope: Scope): Schema {
  const { build, where, usage } = scope;
  const { registry, report } = build;
  const twin = registry.bySource
    .get(model)
    ?.find((form) => form.servesBoth && form.request.usage.key === usage.key);
  if (twin?.schema) return twin.schema;

  const referencesBefore = registry.referenceCount;
  const keys = modelKeys(model);
  checkDerivedKeys(model, scope);
  const { context, wireNames, askedDirection } = createModelContext(model, keys, scope);
  const pipeline = build.modelPipeline.with(ownPlugins(model, keys));
  pipeline.run(context, (plugin, cause) => report.pluginFailed(where, plugin, `the model ${where}`, cause));

  const schema: Schema = pipeline.hasAddedPlugins
    ? (scope.copy('the schema', context.schema) ?? {})
    : context.schema;
  if (schema.properties && wireNames.size > 0) build.wireNames.set(schema.properties, wireNames);
  markGaps(model, keys, schema, scope);
  const finished = applyPolymorphism(model, schema, definition, scope);
  definition.servesBoth = !askedDirection() && registry.referenceCount === referencesBefore;
  return finished;
}

function ownPlugins(model: Class, keys: string[]): ModelBuilderPlugin[] {
  if (!hasRecords(model)) return [];
  const onProperties = keys.flatMap((key) => valuesOf(propertyRecords(model, key), UseModelPlugin));
  return [...valuesOf(recordsOf(model)?.own, UseModelPlugin), ...onProperties];
}

/** The compiler checks the keys of `pick` and `omit` against the class; this checks that they are documented. */
function checkDerivedKeys(model: Class, scope: Scope): void {
  for (const { kind, source, keys } of lineage(model)
    .map(derivationOf)
    .filter((each) => each !== undefined)) {
    const known = modelKeys(source);
    for (const key of keys.filter((each) => !known.includes(each))) {
      const message = `${kind}(): ${source.name} has no documented property '${key}'. ${suggest(key, known)} A property needs a decorator, such as @ApiModelProperty() or @ApiIgnore(), to be seen.`;
      scope.fail('unknown-field', message);
    }
    checkDerivedKeys(source, scope);
  }
}
