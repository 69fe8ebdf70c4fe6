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

/** A part of the API that has a document of its own. */
export interface GroupOptions {
  /** Returns whether a route belongs to the group. */
  select: (route: Route) => boolean;
  /** Fields that override those of the whole API's `info` in this group's document. */
  info?: Partial<Info>;
}

/** The dictionary keys that the `result` of `@ApiJsonObject` adds to a response. */
export interface JsonResultOptions {
  /** The keys that every kind of result but `other` has. The default is `errorCode` and `errorMsg`. */
  statusFields?: readonly string[];
  /** The keys that a `page` result has. The default is `startPageNum`, `pageSize` and `totalCount`. */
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
  /** OpenAPI 3 components. A schema in `components.schemas` replaces the class of the same name. */
  components?: object;
  webhooks?: object;
  jsonSchemaDialect?: string;
}

/** Several routing objects. The intersection keeps code that reads `options.routing?.controllers` compiling. */
type RoutingList = readonly RoutingOptions[] & RoutingOptions;

/** Options of `createApiDocs`. */
export interface ApiDocsOptions {
  /**
   * The same options object that you give to `routing-controllers`. If you call it several times, list the objects in
   * the order that the server got them.
   */
  routing?: RoutingOptions | RoutingList;
  /** The framework that serves the routes; `'express'` by default. */
  driver?: Driver;
  /** The export of the file that `npx apidocket types` writes. With it, your TypeScript types need no decorators. */
  sourceTypes?: SourceTypes;
  /** The type of the body that your own error handler sends. Every error response without a declared type gets it. */
  errorBody?: ApiType;
  /** The document's title, version and description. The defaults are "API" and "1.0.0". */
  info?: Partial<Info>;
  /**
   * The security schemes by name, in Swagger 2.0's form or in OpenAPI 3's: `{ bearer: { type: 'http', scheme: 'bearer'
   * } }`.
   */
  securityDefinitions?: Readonly<Record<string, SecurityScheme | OpenApiSecurityScheme>>;
  /** The URLs that the API is served at, without the `routePrefix`. */
  servers?: readonly OpenApiServer[];
  /** Any other part of the document, written by hand: more paths, tags, webhooks, components and so on. */
  base?: BaseDocument;
  /** The classes whose `@ApiSingleParam` constants describe fields that bodies can list by key. */
  dictionary?: Class | readonly Class[];
  /** The dictionary keys that the `result` of `@ApiJsonObject` adds to a response. */
  jsonResult?: JsonResultOptions;
  /** Classes and named types that stay in the document even when no operation uses them. */
  models?: readonly ApiType[];
  /** Classes to describe as another type, such as `[[ObjectId, 'string']]`. */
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
  /** Returns whether to document a route. By default all routes are documented. */
  select?: (route: Route) => boolean;
  /** Parts of the API that have documents of their own, by name. */
  groups?: Readonly<Record<string, GroupOptions>>;
  /** Plugins that edit each operation. */
  plugins?: readonly OperationBuilderPlugin[];
  /** Plugins that edit the schema of each class. */
  modelPlugins?: readonly ModelBuilderPlugin[];
  /** Plugins that edit the finished document, and that of each group. */
  documentPlugins?: readonly DocumentBuilderPlugin[];
  /**
   * Makes warnings errors, and validates the finished document. `true` covers the kinds of warning that the
   * first release had, so that an upgrade never stops an app; `'all'` covers later ones too.
   */
  strict?: boolean | 'all';
  /** Receives each warning. With it, no summary of the warnings is printed. */
  onWarning?: (warning: Warning) => void;
}
