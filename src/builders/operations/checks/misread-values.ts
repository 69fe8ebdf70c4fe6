import { modelKeys } from '../../../decorators/model-keys';
import { inlineParameters } from '../../../model/operations';
import type { SimpleValue } from '../../../model/simple-values';
import type { RouteParam } from '../../../scanner/route';
import type { Class } from '../../../support/class';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { coercionOf, coercionOfArgument, receivedAs, whyMisread } from '../../models/input-coercion';
import { validationRules } from '../../models/validation-rules';
import { givesType } from '../../schemas/property-options';
import { isModelClass } from '../../schemas/reflected';
import { wireNames } from '../../schemas/wire-names';
import { takesForm } from '../media-types';
import { declaredFor, describedParams, isBody, isText, sourceOfParam } from '../parameters/bound-params';

type NamedValue = SimpleValue & { name: string };

/** Warns of a text parameter or form field that does not reach the handler as the document describes it. */
export const misreadValuesCheck: OperationBuilderPlugin = {
  name: 'misread-values',
  supports: ({ route }) => route.hasTypeMetadata,
  apply(context) {
    const { operation } = context;
    for (const param of describedParams(context, (each) => isUnconverted(each, context))) {
      const { type: model, name } = param;
      const all = [...inlineParameters(operation), ...(operation['x-cookies'] ?? [])];
      const here = all.filter((each) => each.in === (isBody(param) ? 'formData' : param.in)) as NamedValue[];
      if (name === undefined && isModelClass(model))
        for (const value of here) checkProperty(value, model, param, context);
      else if (isText(param)) checkArgument(here, param, context);
    }
  },
};

/** Whether the server may leave a parameter's values as text. It converts only a single named value by its type. */
function isUnconverted(param: RouteParam, context: OperationContext): boolean {
  const isWhole = param.name === undefined;
  return isText(param) ? isWhole || param.isArray : isBody(param) && isWhole && takesForm(context);
}

function checkProperty(value: NamedValue, model: Class, param: RouteParam, context: OperationContext): void {
  const { usage } = param;
  const channel = isBody(param) ? 'text' : 'spread';
  const nameOf = wireNames(model, 'request', usage.transform ?? { ignoreDecorators: true });
  const decorated = modelKeys(model).find((each) => nameOf(each) === value.name);
  const key = decorated ?? value.name;
  const coercion =
    coercionOf({ model, key, usage }, value.name, channel) ?? receivedAs(model, value.name, channel);
  const isValidated = validationRules(model, usage).properties.has(key);
  const why = whyMisread(coercion, {
    value,
    isValidated,
    isFromSource: !decorated && isTypedBySource(value, param, context),
  });
  const remedy = decorated ? '' : ' Give it a decorator, such as @Type(() => Number).';
  if (why) context.warn(`${model.name}.${key}: ${why}${remedy}`, 'unconverted-value');
}

function checkArgument(values: NamedValue[], param: RouteParam, context: OperationContext): void {
  const remedy =
    param.name === undefined
      ? 'Take a class with validators, as the server converts and requires no key of an interface.'
      : `Write @QueryParam('${param.name}', { type: Number, isArray: true }), with the elements' type.`;
  for (const value of values.filter((each) => (param.name ?? each.name) === each.name)) {
    const why = whyMisread(coercionOfArgument(param), {
      value,
      isValidated: false,
      isFromSource: isTypedBySource(value, param, context),
    });
    if (why) context.warn(`'${value.name}': ${why} ${remedy}`, 'unconverted-value');
  }
}

/** Whether a documented parameter got its type from this argument's TypeScript type. */
function isTypedBySource({ name }: NamedValue, param: RouteParam, context: OperationContext): boolean {
  const read = sourceOfParam(context, param);
  if (!read || givesType(declaredFor(context, param))) return false;
  if (param.name !== undefined) return true;
  return name in (context.contentOf(context.schemaFor(read.type, { usage: param.usage })).properties ?? {});
}
