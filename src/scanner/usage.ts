import type { RoutingControllersOptions } from 'routing-controllers';

/** The options object of `routing-controllers`. */
export type RoutingOptions = RoutingControllersOptions;

/** The class-validator options that change what is accepted. */
export interface ValidationSettings {
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly strictGroups?: boolean;
  readonly skipMissingProperties?: boolean;
  readonly skipNullProperties?: boolean;
  readonly skipUndefinedProperties?: boolean;
  readonly whitelist?: boolean;
  readonly forbidNonWhitelisted?: boolean;
  readonly forbidUnknownValues?: boolean;
}

/** The class-transformer options that change which properties pass. */
export interface TransformSettings {
  readonly strategy?: 'excludeAll' | 'exposeAll';
  readonly groups?: readonly string[];
  readonly version?: number;
  readonly excludePrefixes?: readonly string[];
  readonly excludeExtraneousValues?: boolean;
  readonly ignoreDecorators?: boolean;
  readonly enableImplicitConversion?: boolean;
  readonly exposeDefaultValues?: boolean;
  readonly exposeUnsetFields?: boolean;
}

/** How the server validates and transforms a model in one place. A class can have another schema for each usage. */
export interface Usage {
  readonly direction: 'request' | 'response';
  /** Undefined where the server does not validate. */
  readonly validation: ValidationSettings | undefined;
  /** Undefined where the server does not transform. */
  readonly transform: TransformSettings | undefined;
  /** Equal for usages with the same settings, whatever their direction. */
  readonly key: string;
}

/** An app's default usages, which a route or parameter may override. */
export interface AppUsages {
  request: Usage;
  response: Usage;
}

const VALIDATION_KEYS = [
  'groups',
  'always',
  'strictGroups',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
  'whitelist',
  'forbidNonWhitelisted',
  'forbidUnknownValues',
];
const TRANSFORM_KEYS = [
  'strategy',
  'groups',
  'version',
  'excludePrefixes',
  'excludeExtraneousValues',
  'ignoreDecorators',
  'enableImplicitConversion',
  'exposeDefaultValues',
  'exposeUnsetFields',
];

/** Creates a usage, and computes its key. */
export function createUsage(
  direction: Usage['direction'],
  validation: ValidationSettings | undefined,
  transform: TransformSettings | undefined,
): Usage {
  const text = (settings: object | undefined, keys: string[]): string =>
    settings ? JSON.stringify(settings, keys) : '-';
  const key = text(validation, VALIDATION_KEYS) + text(transform, TRANSFORM_KEYS);
  return { direction, validation, transform, key };
}

/** The usage of a request value that the server neither transforms nor validates. */
export const UNTOUCHED = createUsage('request', undefined, undefined);

/** The default usages from an app's options. Validators also describe responses, so both share those settings. */
export function appUsages(routing: RoutingOptions): AppUsages {
  const request = requestUsage(routing, {});
  const transform = transforms(routing) ? (routing.classToPlainTransformOptions ?? {}) : undefined;
  return {
    request,
    response: createUsage('response', request.validation, transform),
  };
}

/** The usage of a class-typed parameter. Only an instance is validated, so no transform means no validation. */
export function requestUsage(
  routing: RoutingOptions,
  {
    validate,
    classTransform,
  }: { validate?: boolean | ValidationSettings; classTransform?: TransformSettings },
): Usage {
  if (!transforms(routing)) return UNTOUCHED;
  const validates = Boolean(validate ?? routing.validation ?? true);
  const settings = [routing.validation, validate].filter((each) => typeof each === 'object');
  return createUsage(
    'request',
    validates ? (Object.assign({}, ...settings) as ValidationSettings) : undefined,
    classTransform ?? routing.plainToClassTransformOptions ?? {},
  );
}

function transforms(routing: RoutingOptions): boolean {
  return routing.classTransformer ?? true;
}
