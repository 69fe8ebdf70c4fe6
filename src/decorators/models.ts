import type { Class } from '../support/class';
import { record, recordsOf, valuesOf, type AnyDecorator } from './store';
import type { PropertyOptions } from './type-language';

/** Subclasses as a list, or by the discriminator value that selects each. */
export type SubTypes = readonly (Class | (() => Class))[] | Readonly<Record<string, Class | (() => Class)>>;

/** Options of `ApiModel`. */
export interface ApiModelOptions {
  /** The definition's name; the class's by default. */
  name?: string;
  description?: string;
  example?: unknown;
  /** Whether the class's properties are required unless they say otherwise. */
  required?: boolean;
  /** The property whose value tells the subtypes apart. */
  discriminator?: string;
  /** Subclasses are declared after their parent, so write `() => [Cat, Dog]`. */
  subTypes?: SubTypes | (() => SubTypes);
}

/** Describes a model class. */
export function ApiModel(options: ApiModelOptions = {}): ClassDecorator {
  return record(ApiModel, options);
}

/** What the `ApiModel` decorators on a class itself say together. Faulty options are reported elsewhere. */
export function modelOptions(model: Class): ApiModelOptions {
  return Object.assign({}, ...valuesOf(recordsOf(model)?.own, ApiModel)) as ApiModelOptions;
}

/** The name that a class's definition wants; empty for an anonymous class. */
export function modelName(model: Class): string {
  const { name } = modelOptions(model);
  return (typeof name === 'string' && name) || model.name;
}

/** Describes a property or getter of a model. `type` defaults to the reflected type. */
export function ApiModelProperty(options: PropertyOptions = {}): PropertyDecorator {
  return record(ApiModelProperty, options);
}

/** Makes a static string property an entry of the dictionary. Its value is the key. */
export function ApiSingleParam(options: PropertyOptions = {}): PropertyDecorator {
  return record(ApiSingleParam, options);
}

/** Leaves a controller, method, parameter or property out of the document. */
export function ApiIgnore(): AnyDecorator {
  return record(ApiIgnore, {});
}
