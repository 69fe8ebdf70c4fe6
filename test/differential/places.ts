// Makes one handler with one value in it, from a choice of its location in the request and its decorators.
import { ApiModelProperty } from 'apidocket';
import { Exclude, Expose, Type } from 'class-transformer';
import * as V from 'class-validator';
import fc from 'fast-check';
import {
  Body,
  BodyParam,
  CookieParams,
  HeaderParams,
  Post,
  QueryParam,
  QueryParams,
  UploadedFile,
} from 'routing-controllers';

export const CHANNELS = [
  'json',
  'nested',
  'query',
  'brackets',
  'header',
  'cookie',
  'form',
  'field',
  'single',
] as const;

const REFLECTED = { String, Number, Boolean, Date, Array, Object };

const VALIDATORS = {
  none: () => [],
  allow: () => [V.Allow()],
  string: () => [V.IsString()],
  length: () => [V.Length(3, 5)],
  email: () => [V.IsEmail()],
  among: () => [V.IsIn(['abc', 'true'])],
  amongNumbers: () => [V.IsIn([1, 7])],
  pattern: () => [V.Matches(/^[a-z_-\s]+$/)],
  int: () => [V.IsInt()],
  range: () => [V.IsNumber(), V.Min(1), V.Max(7)],
  numberString: () => [V.IsNumberString()],
  boolean: () => [V.IsBoolean()],
  date: () => [V.IsDate()],
  dateString: () => [V.IsRFC3339()],
  list: () => [V.IsArray(), V.ArrayNotEmpty()],
  strings: () => [V.IsArray(), V.IsString({ each: true })],
  ints: () => [V.IsInt({ each: true })],
  dates: () => [V.IsArray(), V.IsDate({ each: true })],
  grouped: () => [V.MinLength(3, { groups: ['create'] })],
};

const TRANSFORMERS = {
  none: () => [],
  toNumber: () => [Type(() => Number)],
  toText: () => [Type(() => String)],
  toDate: () => [Type(() => Date)],
  exposed: () => [Expose()],
  renamed: () => [Expose({ name: 'other' })],
  renamedNumber: () => [Expose({ name: 'other' }), Type(() => Number)],
  capital: () => [Expose({ name: 'Other' })],
  excluded: () => [Exclude()],
};

export const SETTINGS = {
  defaults: {},
  implicit: { plainToClassTransformOptions: { enableImplicitConversion: true } },
  extraneous: { plainToClassTransformOptions: { excludeExtraneousValues: true } },
  whitelist: { validation: { whitelist: true } },
  forbidding: { validation: { whitelist: true, forbidNonWhitelisted: true } },
  unknown: { validation: { forbidUnknownValues: true } },
  skipping: { validation: { skipMissingProperties: true } },
  groups: { validation: { groups: ['create'] } },
  unvalidated: { validation: false },
  untransformed: { classTransformer: false },
  required: { defaults: { paramOptions: { required: true } } },
};

export const keyOf = <T extends object>(table: T) => fc.constantFrom(...(Object.keys(table) as (keyof T)[]));

export const placeArbitrary = fc.record({
  channel: fc.constantFrom(...CHANNELS),
  reflected: keyOf(REFLECTED),
  validators: keyOf(VALIDATORS),
  transformer: fc.oneof(fc.constant('none' as const), keyOf(TRANSFORMERS)),
  optional: fc.boolean(),
});

export type Place = typeof placeArbitrary extends fc.Arbitrary<infer Value> ? Value : never;

function classWith(name: string, key: string, type, decorators) {
  const model = { [name]: class {} }[name];
  Reflect.defineMetadata('design:type', type, model.prototype, key);
  for (const decorate of decorators) decorate(model.prototype, key);
  return model;
}

/** The value's name in the request. */
export function nameOf({ channel, transformer }: Place, settings: string) {
  if (channel === 'field' || channel === 'single' || settings === 'untransformed') return 'value';
  return { renamed: 'other', renamedNumber: 'other', capital: 'Other' }[transformer] ?? 'value';
}

/** Adds `POST /p<index>`, whose response says whether the value reached it. */
export function addHandler(controller, place: Place, index: number) {
  const { channel, optional } = place;
  const reflected = REFLECTED[place.reflected];
  const model = classWith(`P${index}_Model`, 'value', reflected, [
    ApiModelProperty(),
    ...VALIDATORS[place.validators](),
    ...TRANSFORMERS[place.transformer](),
    ...(optional ? [V.IsOptional()] : []),
  ]);
  const holder = (type) =>
    classWith(`P${index}_Holder`, 'inner', type, [
      Expose(),
      V.IsDefined({ always: true }),
      V.ValidateNested({ always: true }),
      Type(() => model),
    ]);
  const [decorator, type] = {
    json: () => [Body(), model],
    nested: () => [Body(), holder(model)],
    query: () => [QueryParams(), model],
    brackets: () => [QueryParams(), holder(Array)],
    header: () => [HeaderParams(), model],
    cookie: () => [CookieParams(), model],
    form: () => [Body(), model],
    field: () => [BodyParam('value', { required: !optional }), reflected],
    single: () => [QueryParam('value', { required: !optional }), reflected],
  }[channel]() as [any, any];

  const key = `p${index}_`;
  const isBare = channel === 'field' || channel === 'single';
  controller.prototype[key] = (argument) => {
    const owner = isBare ? { value: argument } : ([argument?.inner].flat()[0] ?? argument);
    return { arrived: owner?.value !== undefined };
  };
  Reflect.defineMetadata('design:paramtypes', [type, Object], controller.prototype, key);
  decorator(controller.prototype, key, 0);
  if (channel === 'form') UploadedFile('file', { required: false })(controller.prototype, key, 1);
  Post(`/p${index}`)(controller.prototype, key);
}
