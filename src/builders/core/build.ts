import type { Recorded } from '../../decorators/store';
import type { ApiType, Property, PropertyOptions } from '../../decorators/type-language';
import type { Schema, SwaggerDocument, Tag } from '../../model/swagger';
import type { Route } from '../../scanner/route';
import type { AppUsages } from '../../scanner/usage';
import type { SourceCatalog } from '../../source/catalog';
import type { Class } from '../../support/class';
import type { Warning } from '../../support/errors';
import type { Orms } from '../orms/orms';
import type { Definition, Definitions } from './definition';
import type { ResponseBody } from './operation-error';
import type { Pipeline } from './pipeline';
import type { ModelContext, OperationContext } from './plugins';
import type { Report } from './report';

/** All the state of one build. It is dropped afterwards, so two `createApiDocs` calls share nothing. */
export interface Build {
  report: Report;
  base: SwaggerDocument;
  /** The definitions of `base` that take the place of the classes of their names. */
  handWrittenModels: ReadonlySet<string>;
  usages: AppUsages;
  source: SourceCatalog | undefined;
  orms: Orms;
  registry: Definitions;
  /** Builds the schema of a class. It is passed in because `builders/schemas` may not import `builders/models`. */
  classSchema(model: Class, definition: Definition): Schema;
  operationPipeline: Pipeline<OperationContext>;
  modelPipeline: Pipeline<ModelContext>;
  dictionary: ReadonlyMap<string, PropertyOptions>;
  substitutes: ReadonlyMap<unknown, Property>;
  /** Decorated classes by name, listed on first use. */
  classesByName?: Map<string, Class[]>;
  errorBody: ApiType | undefined;
  /** The bodies of errors, by the option or error handler's branch that gives them. Null is for no body. */
  errorBodies: Map<unknown, ResponseBody | null>;
  /** The option `operationId`. */
  operationIdOf: ((route: Route) => string) | undefined;
  /** apidocket's decorators on each controller and middleware, cached once their options are checked. */
  checkedRecords: Map<object, readonly Recorded[]>;
  /** The schemas of named enums, by their name and members. A decorator's description replaces a doc comment's. */
  namedEnums: Map<string, { schema: Schema; description?: string }[]>;
  /** The statuses whose bodies got an envelope from the source, and the handlers that must get none. */
  envelopes: { wrapped: Map<Route, ReadonlySet<number>>; skipped: ReadonlySet<string> };
  tags: Map<string, Tag>;
  /** Schemas that were left open. Each is reported only if it ends up in the document. */
  gaps: Map<Schema, Warning>;
  /** The schemas of the properties whose `default` is their initial value. */
  initialDefaults: Set<Schema>;
  /** For a schema's `properties`: the class's keys that are serialized under another name, or not at all. */
  wireNames: Map<object, ReadonlyMap<string, string | undefined>>;
}
