import { ApiModel, ApiModelProperty, ApiSingleParam } from '../../decorators/models';
import { Api, ApiOperation } from '../../decorators/operations';
import { ApiImplicitParam, ApiJsonObject, ApiParam } from '../../decorators/requests';
import {
  ApiResponse,
  ApiResponseArray,
  ApiResponseFields,
  ApiResponseObject,
} from '../../decorators/responses';
import type { Recorded } from '../../decorators/store';
import {
  among,
  checkOptions,
  is,
  passes,
  required,
  rule,
  shaped,
  type Rules,
} from '../../support/option-rules';
import type { Report } from '../core/report';
import { PARAM_RULES, PLACED_PARAM_RULES, PROPERTY_RULES, recordOrList } from './property-rules';
import { contentType, jsonByName, names, security } from './shared-rules';

const OPERATION_DEFAULTS: Rules = {
  tags: names,
  description: is.text,
  deprecated: is.flag,
  consumes: names,
  produces: names,
  security,
  externalDocs: shaped('{ url, description? }', {
    url: required(is.name),
    description: is.text,
    'x-': is.json,
  }),
  'x-': is.json,
};

/** The rules for `ApiOperation`. */
export const OPERATION_RULES: Rules = { ...OPERATION_DEFAULTS, summary: is.text, operationId: is.name };

/** The rule for a response's status. */
export const status = rule("a status code, a range such as '4XX', or 'default'", (value) =>
  /^([1-5](\d\d|XX)|default)$/.test(String(value)),
);

const RESPONSE: Rules = { status, description: is.text, contentType };
const INLINE_RESPONSE: Rules = { ...RESPONSE, name: is.name, point: is.name };

const RULES = new Map<unknown, Rules>([
  [Api, OPERATION_DEFAULTS],
  [ApiOperation, OPERATION_RULES],
  [ApiResponse, { ...RESPONSE, type: is.anything, headers: recordOrList, examples: jsonByName }],
  [ApiResponseObject, { ...INLINE_RESPONSE, properties: required(recordOrList) }],
  [ApiResponseArray, { ...INLINE_RESPONSE, items: is.anything }],
  [ApiResponseFields, { ...RESPONSE, name: is.name, model: is.anything, fields: required(names) }],
  [
    ApiJsonObject,
    {
      properties: required(recordOrList),
      name: is.name,
      description: is.text,
      result: shaped("{ properties, kind?: 'normal' | 'list' | 'page' | 'other', name? }", {
        properties: required(recordOrList),
        kind: among('normal', 'list', 'page', 'other'),
        name: is.name,
      }),
    },
  ],
  [ApiParam, PARAM_RULES],
  [ApiImplicitParam, PLACED_PARAM_RULES],
  [ApiModelProperty, PROPERTY_RULES],
  [ApiSingleParam, PROPERTY_RULES],
  [
    ApiModel,
    {
      name: is.name,
      description: is.text,
      example: is.json,
      required: is.flag,
      discriminator: is.name,
      subTypes: is.anything,
    },
  ],
]);

/** Reports each invalid option of apidocket's decorators and removes it, so that readers can trust the rest. */
export function checkRecords(
  records: readonly Recorded[],
  report: Pick<Report, 'fail'>,
  where: string,
): readonly Recorded[] {
  if (records.every(isValid)) return records;
  const checked = records.map((entry) => {
    const rules = RULES.get(entry.decorator);
    const fail = (message: string): void =>
      report.fail({ code: 'invalid-option', where, message: `@${entry.decorator.name}: ${message}` });
    const value = rules ? checkOptions(entry.value, rules, fail) : entry.value;
    return value === entry.value ? entry : { ...entry, value };
  });
  return checked.filter(({ value }) => value !== undefined);
}

function isValid({ decorator, value }: Recorded): boolean {
  const rules = RULES.get(decorator);
  return value !== undefined && (!rules || passes(value, rules));
}
