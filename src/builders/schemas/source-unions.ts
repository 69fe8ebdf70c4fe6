import { addOverlay } from '../../model/overlay';
import { isOpen, isUnknown, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { Literal, SourceType } from '../../source/format';
import { alternativesAsWritten, alternativesOf, isNullish } from '../../source/unions';
import { partition } from '../../support/lists';
import { capitalize, toSafeName } from '../../support/names';
import { valuesSchema } from './enums';
import type { Scope } from './scope';
import { sourceSchema, type Position } from './source-schema';
import { tagsOf } from './source-tags';
import { anyOfSchemas } from './unions';

/** The schema of a union in the source, with its members in the order in which they were written. */
export function sourceUnionSchema(union: SourceType, scope: Scope, position: Position): Schema {
  const types = alternativesAsWritten(union);
  const present = types.filter((type) => !isNullish(type));
  const others = present.filter(isNoLiteral);
  const tags = others.length === present.length ? tagsOf(others, scope) : undefined;
  const numbered = alternativesOf(union).filter((type) => others.includes(type));
  const memberSchema = (type: SourceType): Schema => {
    if (present.length === 1) return sourceSchema(type, scope, position);
    const tag = tags?.values[others.indexOf(type)];
    // A discriminator can only name definitions, and at the top of a body an object is one already.
    if (tag !== undefined && position === 'inside')
      return sourceSchema(type, scope.into(undefined, capitalize(toSafeName(tag))), 'element of a body');
    return sourceSchema(type, scope.into(undefined, `Option${numbered.indexOf(type) + 1}`), position);
  };
  // The literals of one primitive type make one enum.
  const groups = partition(present, (type) => (isNoLiteral(type) ? type : `${typeof valueOf(type)} literal`));
  const schemas = groups.map((group) =>
    isNoLiteral(group[0])
      ? memberSchema(group[0])
      : valuesSchema(group.flatMap((type) => valueOf(type) ?? [])),
  );
  if (schemas.length === 0) return valuesSchema([null]);
  if (schemas.some(isOpen)) return {};
  // `[]` has the type never[], which says nothing that another array does not.
  const informative = schemas.filter((schema) => !isUnknown(schema));
  const schema = anyOfSchemas(informative.some(itemsOf) && types.some(isEmptyList) ? informative : schemas);
  if (tags && schemas.every(({ $ref }) => $ref)) {
    const mapping = Object.fromEntries(tags.values.map((tag, index) => [tag, { ...schemas[index] }]));
    addOverlay(schema, { discriminator: { propertyName: tags.key, mapping } });
  }
  return types.some(isNullish) ? { ...schema, 'x-nullable': true } : schema;
}

function valueOf(type: SourceType): Literal | undefined {
  return typeof type === 'object' && type.kind === 'literal' ? type.value : undefined;
}

function isNoLiteral(type: SourceType): boolean {
  return valueOf(type) === undefined;
}

function isEmptyList(type: SourceType): boolean {
  return typeof type === 'object' && type.kind === 'array' && type.of === 'never';
}
