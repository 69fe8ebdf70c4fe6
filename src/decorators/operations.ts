import type { Extensible, ExternalDocs, SecurityRequirement } from '../model/swagger';
import { record } from './store';

/** What a controller can say for all its operations. */
export interface OperationDefaults extends Extensible {
  tags?: readonly string[];
  deprecated?: boolean;
  consumes?: readonly string[];
  produces?: readonly string[];
  security?: readonly SecurityRequirement[];
  externalDocs?: ExternalDocs;
}

/** Options of `Api`. */
export interface ApiOptions extends OperationDefaults {
  /** Describes the controller's tags. */
  description?: string;
}

/** Options of `ApiOperation`. */
export interface ApiOperationOptions extends OperationDefaults {
  summary?: string;
  description?: string;
  /** `Controller.method` by default. */
  operationId?: string;
}

/** Describes a controller, and gives its operations defaults. */
export function Api(options: ApiOptions = {}): ClassDecorator {
  return record(Api, options);
}

/** Describes an operation. On a middleware or controller class, it describes each operation under it. */
export function ApiOperation(options: ApiOperationOptions): ClassDecorator & MethodDecorator {
  return record(ApiOperation, options);
}
