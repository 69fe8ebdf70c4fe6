import { modelName } from '../../decorators/models';
import type { Schema } from '../../model/swagger';
import type { Class } from '../../support/class';
import { LIMITS } from '../../support/limits';
import type { Scope } from './scope';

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
  return build.registry.refer(model, usage, () => ({
    name: modelName(model) || scope.name,
    nameOrigin: 'class',
    where: model.name || scope.where,
    usage,
    model,
    build: (definition) => build.classSchema(model, definition),
  }));
}
