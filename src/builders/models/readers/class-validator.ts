import type { ValidatorRecord } from '../../../decorators/validator-records';
import type { ContentOf } from '../../../model/schema-content';
import { isOpen, itemsOf, kindOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { getOwn } from '../../../support/json';
import type { ModelBuilderPlugin, ModelContext } from '../../core/plugins';
import { applyConstraints } from '../apply-constraints';
import { isRewrittenOnTheWayIn } from '../input-coercion';
import { CONSTRAINTS } from '../constraints';
import { setRequired } from '../required';
import { refusesAbsence, refusesNull, validationRules, type PropertyRules } from '../validation-rules';

/** Adds what class-validator enforces: types, bounds, formats, and which properties are required or nullable. */
export const classValidatorReader: ModelBuilderPlugin = {
  name: 'class-validator',
  supports: ({ usage }) => usage.validation !== undefined,
  apply(context) {
    const { model, schema, source, usage } = context;
    const required = new Map<string, boolean>();
    const validated = validationRules(model, usage);
    validated.properties.forEach((all, key) => {
      const property = getOwn(schema.properties, key);
      if (!property) return;
      const rules =
        all.constraints.some(isOnlyForRequests) && usage.direction === 'response' ? forResponses(all) : all;
      if (!all.conditional) constrain(property, all, rules.constraints, context);
      if ((rules.skipsNull || rules.conditional) && !isOpen(property)) property['x-nullable'] = true;
      else if (property['x-nullable'] && source && usage.direction === 'request' && refusesNull(rules))
        delete property['x-nullable'];
      // Responses are not validated, so the source decides which of their properties are required.
      if (source?.properties.has(key) && usage.direction === 'response') return;
      if (refusesAbsence(validated, rules, usage)) required.set(key, true);
      else if (rules.skipsUndefined || rules.conditional) required.set(key, false);
    });
    setRequired(schema, required);
  },
};

/**
 * Whether a constraint says nothing of responses: `@IsEmpty` only keeps clients from setting a property, and a group
 * belongs to one kind of request.
 */
function isOnlyForRequests({ name, groups, always }: ValidatorRecord): boolean {
  return name === 'isEmpty' || (Boolean(groups?.length) && !always);
}

function forResponses(rules: PropertyRules): PropertyRules {
  return { ...rules, constraints: rules.constraints.filter((record) => !isOnlyForRequests(record)) };
}

/** Applies the `binding` constraints in full. The property's other constraints give only their type. */
function constrain(
  property: Schema,
  { key, constraints }: PropertyRules,
  binding: ValidatorRecord[],
  { model, usage, contentOf }: ModelContext,
): void {
  // A validator sees what `@Transform` returns, so it describes the request only if it is about the declared type.
  const kept = isRewrittenOnTheWayIn({ model, key, usage })
    ? ofDeclaredType(binding, property, contentOf)
    : binding;
  if (kept.length < constraints.length)
    applyConstraints(property, othersThan(kept, constraints), contentOf, true);
  applyConstraints(property, kept, contentOf);
}

function othersThan(kept: ValidatorRecord[], all: ValidatorRecord[]): ValidatorRecord[] {
  return all.filter((record) => !kept.includes(record) && record.name !== 'isEmpty');
}

function ofDeclaredType(
  records: ValidatorRecord[],
  property: Schema,
  contentOf: ContentOf,
): ValidatorRecord[] {
  return records.filter(({ name = '', constraints = [], each }) => {
    const declared = contentOf((each && itemsOf(property)) || property);
    const { type = declared.type } = CONSTRAINTS.get(name)?.(constraints, declared) ?? {};
    return declared.type !== undefined && kindOf(type) === kindOf(declared.type);
  });
}
