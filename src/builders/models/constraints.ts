import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { isFiniteNumber, isObject } from '../../support/json';
import { escapeRegExp } from '../../support/names';
import { enumEntries, isEnumValue, valuesSchema } from '../schemas/enums';
import { patternOf } from '../schemas/patterns';

/**
 * Gives the schema keywords for a constraint, from its arguments and the schema so far. They may say less than the
 * validator checks, but never more: a schema must not reject a value that the server accepts.
 */
export type Constraint = (args: readonly unknown[], current: Schema) => Schema;

const text = (rules?: Schema): Schema => ({ type: 'string', ...rules });
const matching = (pattern: string) => (): Schema => text({ pattern });
const number = (rules?: Schema): Schema => ({ type: 'number', ...rules });
const list = (rules?: Schema): Schema => ({ type: 'array', ...rules });
const nothing = (): Schema => ({});
const atLeast = (value: unknown): number | undefined =>
  isFiniteNumber(value) ? Math.max(0, Math.ceil(value)) : undefined;
const atMost = (value: unknown): number | undefined =>
  isFiniteNumber(value) ? Math.max(0, Math.floor(value)) : undefined;
const finite = (value: unknown): number | undefined => (isFiniteNumber(value) ? value : undefined);
const hasOption = (options: unknown, ...names: string[]): boolean =>
  isObject(options) && names.some((name) => options[name]);
const isDefaultLocale = (locale: unknown): boolean => locale === undefined || locale === 'en-US';

const among = (values: unknown): Schema => {
  const defined = Array.isArray(values) ? values.filter((value) => value !== undefined) : [];
  return defined.length > 0 && defined.every(isEnumValue) ? valuesSchema(defined) : {};
};
const degrees =
  (limit: number): Constraint =>
  (_, { type }) =>
    type === 'number' || type === 'integer' ? { minimum: -limit, maximum: limit } : {};

/** ISO 8601 admits a bare date or year, which the format `date-time` would refuse. */
const iso8601 = (): Schema => text({ pattern: '^[+-]?\\d{4}' });

/** Constraints that accept only strings, by rules that no schema keyword can state. */
const ONLY_STRINGS = `isBase32 isBase58 isBIC isBtcAddress isCreditCard isCurrency isDataURI isDecimal isEAN
  IsFirebasePushId isFullWidth isHalfWidth isHash isHSL isIBAN isIdentityCard isIsbn isIsin isISO31661Numeric
  isISO4217CurrencyCode isISO6391 isISRC isISSN isJson isJwt isLatLong isLocale isMacAddress isMagnetURI
  isMimeType isMobilePhone isMultibyte isPassportNumber isPhoneNumber isPort isPostalCode isRgbColor isSemVer
  isStrongPassword isSurrogatePair isTaxId isVariableWidth notContains`.split(/\s+/);

/** Constraints whose meaning depends on the type that the others give. */
const TYPE_DEPENDENT: Record<string, Constraint> = {
  isNotEmpty: (_, { type }) => (type === 'string' ? { minLength: 1 } : {}),
  isLatitude: degrees(90),
  isLongitude: degrees(180),
  // An instance of a class has its initial values, so only an object without a class must have a property.
  isNotEmptyObject: (_, { $ref }) => ($ref ? {} : { type: 'object', minProperties: 1 }),
  arrayUnique(_, current) {
    const { type, format } = itemsOf(current) ?? {};
    // The validator compares objects and dates by identity, so equal ones pass.
    return list(
      type && type !== 'object' && type !== 'array' && format !== 'date-time' ? { uniqueItems: true } : {},
    );
  },
};

/** class-validator's own constraints, by the names it records. */
export const CONSTRAINTS = new Map<string, Constraint>(
  Object.entries<Constraint>({
    ...Object.fromEntries(ONLY_STRINGS.map((name) => [name, () => text()])),
    ...TYPE_DEPENDENT,
    isDefined: nothing,
    notEquals: nothing,
    isNotIn: nothing,
    isInstance: nothing,
    isTimeZone: nothing,
    isEmpty: () => ({ type: 'string', maxLength: 0, 'x-nullable': true }),
    equals: (values) => among(values),
    isIn: ([values]) => among(values),
    isEnum: ([source]) => among(enumEntries(source ?? {}).map(([, value]) => value)),

    isString: () => text(),
    isBoolean: () => ({ type: 'boolean' }),
    isNumber: () => number(),
    isInt: () => ({ type: 'integer' }),
    isArray: () => list(),
    isObject: () => ({ type: 'object' }),
    isDate: () => text({ format: 'date-time' }),
    minDate: () => text({ format: 'date-time' }),
    maxDate: () => text({ format: 'date-time' }),

    min: ([bound]) => number({ minimum: finite(bound) }),
    max: ([bound]) => number({ maximum: finite(bound) }),
    isPositive: () => number({ minimum: 0, exclusiveMinimum: true }),
    isNegative: () => number({ maximum: 0, exclusiveMaximum: true }),
    isDivisibleBy: ([divisor]) =>
      number({ multipleOf: Math.abs(Math.trunc(finite(divisor) ?? 0)) || undefined }),

    minLength: ([least]) => text({ minLength: atLeast(least) }),
    maxLength: ([most]) => text({ maxLength: atMost(most) }),
    isLength: ([least, most]) => text({ minLength: atLeast(least), maxLength: atMost(most) }),
    // A character takes one to four bytes.
    isByteLength: ([least, most]) => text({ minLength: atLeast(Number(least) / 4), maxLength: atMost(most) }),
    matches: ([pattern, flags]) =>
      text({
        pattern: patternOf(
          pattern instanceof RegExp ? pattern : new RegExp(String(pattern), flags as string),
        ),
      }),
    contains: ([part]) => text({ pattern: escapeRegExp(String(part)) }),

    isEmail: ([options]) =>
      text(
        hasOption(options, 'allow_display_name', 'require_display_name', 'allow_ip_domain') ||
          (isObject(options) && options.require_tld === false)
          ? {}
          : { format: 'email' },
      ),
    // The validator accepts 'example.com', '?x[]=1' and '/Köln', which the URI formats reject.
    isUrl: () => text(),
    isUuid: () => text({ format: 'uuid' }),
    isIp: ([version]) => text(/^[46]$/.test(String(version)) ? { format: `ipv${String(version)}` } : {}),
    isFqdn: ([options]) =>
      text(hasOption(options, 'allow_underscores', 'allow_wildcard') ? {} : { format: 'hostname' }),
    isBase64: ([options]) =>
      text(
        hasOption(options, 'urlSafe') || (isObject(options) && options.padding === false)
          ? {}
          : { format: 'byte' },
      ),
    isRFC3339: () => text({ format: 'date-time' }),
    isIso8601: iso8601,
    isDateString: iso8601,
    isBooleanString: () => valuesSchema(['true', 'false', '1', '0']),
    isAlpha: ([locale]) => text(isDefaultLocale(locale) ? { pattern: '^[A-Za-z]+$' } : {}),
    isAlphanumeric: ([locale]) => text(isDefaultLocale(locale) ? { pattern: '^[A-Za-z0-9]+$' } : {}),
    isNumberString: ([options]) =>
      text(
        hasOption(options, 'locale')
          ? {}
          : { pattern: hasOption(options, 'no_symbols') ? '^\\d+$' : '^[+-]?(\\d*\\.)?\\d+$' },
      ),
    isAscii: matching('^[\\x00-\\x7F]+$'),
    isLowercase: matching('^[^A-Z]*$'),
    isUppercase: matching('^[^a-z]*$'),
    isHexadecimal: matching('^(0[xXhH])?[0-9A-Fa-f]+$'),
    isOctal: matching('^(0[oO])?[0-7]+$'),
    isHexColor: matching('^#?([0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$'),
    isMongoId: matching('^([0-9A-Fa-f]{2}|0[xXhH])[0-9A-Fa-f]{22}$'),
    isEthereumAddress: matching('^0[xX][0-9A-Fa-f]{40}$'),
    isMilitaryTime: matching('^([01]\\d|2[0-3]):?[0-5]\\d$'),
    isISO31661Alpha2: matching('^[A-Za-z]{2}$'),
    isISO31661Alpha3: matching('^[A-Za-z]{3}$'),

    arrayNotEmpty: () => list({ minItems: 1 }),
    arrayMinSize: ([least]) => list({ minItems: atLeast(least) }),
    arrayMaxSize: ([most]) => list({ maxItems: atMost(most) }),
    arrayContains: ([values]) => list({ minItems: Array.isArray(values) ? new Set(values).size : undefined }),
    arrayNotContains: () => list(),
  }),
);

/** Whether a constraint must be applied after the others. */
export function dependsOnType({ name }: { name?: string }): boolean {
  return name !== undefined && Object.hasOwn(TYPE_DEPENDENT, name);
}
