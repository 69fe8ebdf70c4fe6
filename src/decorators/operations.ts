import type { Extensible, ExternalDocs, SecurityRequirement } from '../model/swagger';
import { record } from './store';

/** The options that a controller can set for all its operations. */
interface OperationDefaults extends Extensible {
  /** The sections that list the operation. The default is the controller's name without `Controller`. */
  tags?: readonly string[];
  deprecated?: boolean;
  /** The media types of the request body. */
  consumes?: readonly string[];
  /** The media types of the responses. */
  produces?: readonly string[];
  /** The security schemes that give access, such as `[{ bearer: [] }]`. Any one entry is enough; `[]` needs none. */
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
  /** One line about the operation. The default is from the doc comment, or else from the method's name. */
  summary?: string;
  description?: string;
  /**
   * The name of the operation's function in a generated client. The default comes from the option `operationId`, or is
   * `Controller.method`.
   */
  operationId?: string;
}

/** Describes a controller, and gives its operations defaults. */
export function Api(options: ApiOptions = {}): ClassDecorator {
  return record(Api, options);
}

/** Describes an operation. On a controller or middleware class, it gives defaults to each operation of that class. */
export function ApiOperation(options: ApiOperationOptions): ClassDecorator & MethodDecorator {
  return record(ApiOperation, options);
}
