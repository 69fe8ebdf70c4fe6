import type { Class } from '../support/class';
import { record, recordsOf, valuesOf, type AnyDecorator } from './store';
import type { PropertyOptions } from './type-language';

/** The subclasses of a model: as a list, or by the discriminator value that selects each. */
type SubTypes = readonly (Class | (() => Class))[] | Readonly<Record<string, Class | (() => Class)>>;

/** Options of `ApiModel`. */
export interface ApiModelOptions {
  /** The model's name in the document. The default is the name of the class. */
  name?: string;
  description?: string;
  example?: unknown;
  /** Makes the properties that this class declares required, unless they say otherwise. */
  required?: boolean;
  /** The property whose value says which subtype an object is. */
  discriminator?: string;
  /** The subclasses. They are declared after their parent, so write `() => [Cat, Dog]`. */
  subTypes?: SubTypes | (() => SubTypes);
}

/** Describes a model class. */
export function ApiModel(options: ApiModelOptions = {}): ClassDecorator {
  return record(ApiModel, options);
}

/** The merged options of the `@ApiModel` decorators on a class itself. Invalid options are reported elsewhere. */
export function modelOptions(model: Class): ApiModelOptions {
  return Object.assign({}, ...valuesOf(recordsOf(model)?.own, ApiModel)) as ApiModelOptions;
}

/** The name that a class's model should have; empty for an anonymous class. */
export function modelName(model: Class): string {
  const { name } = modelOptions(model);
  return (typeof name === 'string' && name) || model.name;
}

/** Describes a property or getter of a model. Without `type`, the property keeps the type that is inferred for it. */
export function ApiModelProperty(options: PropertyOptions = {}): PropertyDecorator {
  return record(ApiModelProperty, options);
}

/**
 * Describes a field once, for use by key in many bodies. Put it on a static property whose value is the key, and pass
 * the class as the option `dictionary`.
 */
export function ApiSingleParam(options: PropertyOptions = {}): PropertyDecorator {
  return record(ApiSingleParam, options);
}

/** Leaves a controller, method, parameter or property out of the document. */
export function ApiIgnore(): AnyDecorator {
  return record(ApiIgnore, {});
}
