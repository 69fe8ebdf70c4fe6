import { modelName, modelOptions } from '../../decorators/models';
import { toReference } from '../../model/references';
import type { Schema } from '../../model/swagger';
import type { TypeEntry } from '../../source/format';
import type { Class } from '../../support/class';
import { LIMITS } from '../../support/limits';
import type { Definition, DefinitionRequest } from '../core/definition';
import type { Scope } from './scope';

/** How the source refers to a class. */
export interface SourceUse {
  /** The class with its type arguments applied, if it has any, and the name that they give it. */
  instantiation?: Pick<TypeEntry, 'type' | 'doc' | 'isWrapper'> & { name: string | undefined };
}

/** A reference to the definition of a class, as the server treats it in this scope. */
export function classReference(model: Class, scope: Scope, use?: SourceUse): Schema {
  const { build, usage } = scope;
  if (model === (Promise as unknown))
    return scope.fail('invalid-type', 'Give the type that the promise resolves to.');
  if (build.registry.classCount >= LIMITS.modelClasses && !build.registry.bySource.has(model)) {
    const message = `The build is past the limit of ${LIMITS.modelClasses} model classes. Look for a lazy type that makes a new class on every call.`;
    build.report.fail({ code: 'limit', where: model.name, message });
    return {};
  }
  const instantiation = use?.instantiation;
  if (!instantiation && build.handWrittenModels.has(modelName(model)))
    return { $ref: toReference(['definitions', modelName(model)]) };
  return build.registry.refer(sourceKeyOf({ model, instantiation }), usage, () => {
    const declaration = build.source?.declarationOf(model);
    const ownName = modelOptions(model).name === undefined ? declaration?.name : undefined;
    const name = instantiation ? instantiation.name : ownName || modelName(model);
    return {
      name: name || scope.name,
      isAnonymous: !name || instantiation?.isWrapper,
      isWrapper: instantiation?.isWrapper,
      nameOrigin: instantiation ? 'source' : 'class',
      where: model.name || scope.where,
      usage,
      model,
      instantiation,
      declaredIn: build.source?.entryNamed(declaration?.type ?? '')?.file,
      isInferred: use && true,
      // A class, and the placeholder that stands for it when it is not loaded, are forms of one type.
      family: declaration && !instantiation ? `class ${declaration.id}` : undefined,
      build: (definition: Definition) => build.classSchema(model, definition),
    };
  });
}

/** The key under which the registry keeps the forms of a class's definition. */
export function sourceKeyOf({
  model,
  instantiation,
}: { model: Class } & Pick<DefinitionRequest, 'instantiation'>): object {
  return typeof instantiation?.type === 'object' ? instantiation.type : model;
}
