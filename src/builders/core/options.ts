import type { ApiType, Property } from '../../decorators/type-language';
import type { OpenApiSecurityScheme, OpenApiServer } from '../../model/openapi';
import type { Info, Paths, Schema, SecurityScheme, SwaggerDocument } from '../../model/swagger';
import type { Route } from '../../scanner/route';
import type { Driver } from '../../scanner/server';
import type { RoutingOptions } from '../../scanner/usage';
import type { SourceTypes } from '../../source/format';
import type { Class } from '../../support/class';
import type { Warning } from '../../support/errors';
import type { DocumentBuilderPlugin, ModelBuilderPlugin, OperationBuilderPlugin } from './plugins';

/** A part of the API with a document of its own. */
export interface GroupOptions {
  select: (route: Route) => boolean;
  /** Laid over the whole API's `info`. */
  info?: Partial<Info>;
}

/** The dictionary keys that an `ApiJsonObject` result adds. */
export interface JsonResultOptions {
  /** `errorCode` and `errorMsg` by default. */
  statusFields?: readonly string[];
  /** `startPageNum`, `pageSize` and `totalCount` by default. */
  pageFields?: readonly string[];
}

/** Hand-written parts of the document, in Swagger 2.0's form or in OpenAPI 3's. */
export interface BaseDocument extends Partial<
  Omit<SwaggerDocument, 'info' | 'paths' | 'definitions' | 'securityDefinitions'>
> {
  info?: Partial<Info>;
  paths?: Paths | object;
  definitions?: Record<string, Schema | object>;
  securityDefinitions?: Record<string, SecurityScheme | OpenApiSecurityScheme>;
  openapi?: string;
  servers?: readonly OpenApiServer[] | readonly object[];
  /** A schema here takes the place of the class of its name. */
  components?: object;
  webhooks?: object;
  jsonSchemaDialect?: string;
}

/** Several routing objects. The intersection keeps code that reads `options.routing?.controllers` compiling. */
type RoutingList = readonly RoutingOptions[] & RoutingOptions;

/** Options of `createApiDocs`. */
export interface ApiDocsOptions {
  /** The very object given to `routing-controllers`; or several, in the order the server got them. */
  routing?: RoutingOptions | RoutingList;
  /** The framework that serves the routes; `'express'` by default. */
  driver?: Driver;
  /** What `npx apidocket types` read from the source, so that types need no declaring. */
  sourceTypes?: SourceTypes;
  /** The type of every error response that has no other: what the app's own error handler sends. */
  errorBody?: ApiType;
  info?: Partial<Info>;
  /** The ways to sign in, in Swagger 2.0's form or in OpenAPI 3's: `{ bearer: { type: 'http', scheme: 'bearer' } }`. */
  securityDefinitions?: Readonly<Record<string, SecurityScheme | OpenApiSecurityScheme>>;
  /** Where the API is served, without the `routePrefix`. */
  servers?: readonly OpenApiServer[];
  /** Any other part of the document, hand-written paths included. */
  base?: BaseDocument;
  /** Classes of `ApiSingleParam` constants. */
  dictionary?: Class | readonly Class[];
  jsonResult?: JsonResultOptions;
  /** Classes and named types that are kept even when nothing uses them. */
  models?: readonly ApiType[];
  /** Classes to describe as something else: `[[ObjectId, 'string']]`. */
  substitutes?: readonly (readonly [Class, Property])[];
  /**
   * Gives fewer models with more readable names. Envelopes and anonymous shapes that are used once are written inline,
   * equal anonymous shapes become one model, and a second form of a class is named for what differs. Names that you
   * wrote stay. Off by default, as it renames the types of a generated client.
   */
  shortModelNames?: boolean;
  /**
   * Returns the `operationId` of a route, which names its function in a generated client. The default is
   * `Controller.method`. Each handler needs an id of its own, and an id in `@ApiOperation` wins.
   */
  operationId?: (route: Route) => string;
  /** Which routes to document; all by default. */
  select?: (route: Route) => boolean;
  groups?: Readonly<Record<string, GroupOptions>>;
  plugins?: readonly OperationBuilderPlugin[];
  modelPlugins?: readonly ModelBuilderPlugin[];
  documentPlugins?: readonly DocumentBuilderPlugin[];
  /**
   * Makes warnings errors, and validates the finished document. `true` covers the kinds of warning that the
   * first release had, so that an upgrade never stops an app; `'all'` covers later ones too.
   */
  strict?: boolean | 'all';
  /** Takes each warning, in place of the summary that is printed. */
  onWarning?: (warning: Warning) => void;
}
