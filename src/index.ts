export {
  createApiDocs,
  globalParameters,
  globalResponseHeaders,
  globalResponses,
  responseEnvelope,
} from './create-api-docs';
export type { ApiDocs, DocumentOptions } from './api-docs';
export { ApiDocsError, type Problem, type Warning } from './support/errors';
export type { Class } from './support/class';
export type { OpenApiDocument, OpenApiSecurityScheme, OpenApiServer, OpenApiVersion } from './model/openapi';
export type { Operation, Schema, SwaggerDocument } from './model/swagger';

export { composeDecorators, createAnnotation, type Annotation } from './decorators/custom';
export { describeMiddleware } from './decorators/middleware';
export { omit, partial, pick } from './decorators/derived-classes';
export {
  ApiIgnore,
  ApiModel,
  ApiModelProperty,
  ApiSingleParam,
  type ApiModelOptions,
} from './decorators/models';
export { Api, ApiOperation, type ApiOperationOptions, type ApiOptions } from './decorators/operations';
export {
  ApiImplicitParam,
  ApiJsonObject,
  ApiParam,
  type ApiImplicitParamOptions,
  type ApiJsonObjectOptions,
  type ApiJsonResult,
  type ApiParamOptions,
} from './decorators/requests';
export {
  ApiResponse,
  ApiResponseArray,
  ApiResponseFields,
  ApiResponseObject,
  type ApiResponseArrayOptions,
  type ApiResponseFieldsOptions,
  type ApiResponseObjectOptions,
  type ApiResponseOptions,
  type StatusRange,
} from './decorators/responses';
export type { AnyDecorator } from './decorators/store';
export {
  enumOf,
  fieldsOf,
  generic,
  mapOf,
  nullable,
  objectOf,
  oneOf,
  rawSchema,
} from './decorators/type-helpers';
export type {
  ApiJsonProperty,
  ApiResponseProperty,
  ApiType,
  Properties,
  Property,
  PropertyOptions,
  StandardJsonSchema,
  TypeHelper,
} from './decorators/type-language';

export type { Route, RouteMiddleware, RouteParam } from './scanner/route';
export type { Usage } from './scanner/usage';

export type {
  HandlerSource,
  ModelSource,
  SourceMiddleware,
  SourceResponse,
  SourceValue,
} from './source/metadata';
export type { AddedError, ErrorOrigin, OperationError, ResponseBody } from './builders/core/operation-error';
export type { RequestSource, ValidatedClass } from './source/request-metadata';
export type { SourceTypes } from './source/format';

export type { ApiDocsOptions, BaseDocument, GroupOptions } from './builders/core/options';
export { UseModelPlugin, UsePlugin } from './builders/core/pipeline';
export {
  PluginOrder,
  type DocumentBuilderPlugin,
  type DocumentContext,
  type ModelBuilderPlugin,
  type ModelContext,
  type OperationBuilderPlugin,
  type OperationContext,
} from './builders/core/plugins';
export type { EnvelopeOptions } from './builders/shipped/response-envelope';

export type { RouterOptions, UiOptions } from './server/options';
