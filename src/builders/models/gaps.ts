import { propertyRecords } from '../../decorators/model-keys';
import { ApiModel, ApiModelProperty } from '../../decorators/models';
import { recordsOf, valueOf, valuesOf } from '../../decorators/store';
import { validatorRecords } from '../../decorators/validator-records';
import { isUnknown, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { ModelSource } from '../../source/metadata';
import type { Class } from '../../support/class';
import { getOwn } from '../../support/json';
import { givesType } from '../schemas/property-options';
import type { Scope } from '../schemas/scope';
import { wireNames } from '../schemas/wire-names';
import { isRewrittenOnTheWayOut } from './input-coercion';

/**
 * Finds what is still untyped in a class's schema after every plugin. Each gap gets a warning with its remedy, which is
 * reported if the schema ends up in the document.
 */
export function markGaps(
  model: Class,
  keys: string[],
  source: ModelSource | undefined,
  schema: Schema,
  scope: Scope,
  isInferred = false,
): void {
  const { gaps, report } = scope.build;
  const properties = schema.properties ?? {};
  if (keys.length === 0 && Object.keys(properties).length === 0) {
    delete schema.properties;
    // A class with `toJSON`, such as a database id, may be serialized as any type.
    if ('toJSON' in model.prototype && schema.type === 'object') delete schema.type;
    if (source || valueOf(recordsOf(model)?.own, ApiModel) || (schema.type ?? 'object') !== 'object') return;
    scope.markGap(
      schema,
      'The class has no decorated properties, so it is left open. Add @ApiModelProperty(), or list it in substitutes.',
    );
  }

  const names = scope.build.wireNames.get(properties);

  for (const key of keys) {
    const property = getOwn(properties, names?.get(key) ?? key);
    const read = source?.properties.get(key);
    if (!property || !isUnknown(property)) continue;
    const isRewritten = isRewrittenOnTheWayOut({ model, key, usage: scope.usage }, read);
    if (!isRewritten && read && read.holds !== 'open') continue;
    const declared = valuesOf(propertyRecords(model, key), ApiModelProperty);
    const prototype = model.prototype;
    if (declared.some(givesType)) continue;
    const where = `${scope.where}.${key}`;
    if (isRewritten) {
      const message =
        "A @Transform decides what is sent, so it is left open. State it with @ApiModelProperty({ type }), or give the function's result a type, or add toClassOnly if it is only for requests.";
      gaps.set(property, { code: 'transformed-value', where, message });
    } else if (!Reflect.hasMetadata('design:type', prototype, key)) {
      gaps.set(property, { code: 'no-metadata', where, message: 'It has no type.' });
    } else if (declared.length > 0 && Reflect.getMetadata('design:type', prototype, key) === undefined) {
      const message =
        'Its class was undefined when the decorator ran, as in a circular import. Write @ApiModelProperty({ type: () => Class }).';
      report.fail({ code: 'invalid-type', where, message });
    } else {
      const message = itemsOf(property)
        ? 'The element type of an array is not reflected, so its items are left open. Add @Type(() => Item) or @ApiModelProperty({ type: [Item] }).'
        : "A union, interface or any is not reflected, so it is left open. Add @ApiModelProperty({ type }), with 'any' if that is intended.";
      // Each release infers more response classes from the source, and none of them may stop a strict app.
      const isOnlyInSource = isInferred && scope.usage.direction === 'response';
      const code =
        isOnlyInSource || isBeyondItsDecorators(model, key, scope) ? 'open-property' : 'unknown-type';
      gaps.set(property, { code, where, message });
    }
  }
}

/**
 * Whether a property is untyped because the decorator that would type or hide it does not apply in this usage. These
 * cases have their own warning code, which `strict: true` does not make fatal.
 */
function isBeyondItsDecorators(model: Class, key: string, { usage, build }: Scope): boolean {
  if (usage.direction === 'response')
    return validatorRecords(model).some((each) => each.propertyName === key && each.name === 'isEmpty');
  const { transform } = build.usages.request;
  return (
    !usage.transform && transform !== undefined && wireNames(model, 'request', transform)(key) === undefined
  );
}
