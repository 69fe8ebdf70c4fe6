import type { MapOptions, Property, TypeHelper } from '../../decorators/type-language';
import type { Schema } from '../../model/swagger';
import { shallowContentOf } from './content';
import { enumSchema } from './enums';
import { mapExample } from './map-example';
import { objectSchema } from './objects';
import { patternOf } from './patterns';
import type { Scope } from './scope';
import { schemaOf } from './type-schema';

/** The schema of `mapOf`. One with a name or with known keys is a definition. */
export function mapSchema(helper: TypeHelper, values: Property, options: MapOptions, scope: Scope): Schema {
  const { name, properties, keys } = options;
  const make = (inside: Scope): Schema => {
    const schema: Schema = properties ? objectSchema(properties, inside) : { type: 'object' };
    schema.additionalProperties = schemaOf(values, inside.into(undefined, 'Value'));
    if (keys !== undefined) addKeyRule(schema, keys, inside);
    return schema;
  };
  return name === undefined && !properties ? make(scope) : scope.define(helper, { name }, make);
}

/** A description with the map's key rule appended, as several documentation tools do not show that rule. */
export function describeKeys(schema: Schema, description = ''): string {
  return [description, schema['x-propertyNames']?.description].filter(Boolean).join('\n\n');
}

function addKeyRule(schema: Schema, keys: NonNullable<MapOptions['keys']>, scope: Scope): void {
  const known = Object.keys(schema.properties ?? {});
  if (keys instanceof RegExp) {
    const mismatch = known.find((key) => key.search(keys) < 0);
    if (mismatch !== undefined) {
      scope.fail(
        'conflict',
        `The known key '${mismatch}' does not match keys: ${String(keys)}. Change one of them.`,
      );
    }
    const pattern = patternOf(keys);
    const description = `Keys match \`${pattern ?? String(keys)}\`.`;
    schema['x-propertyNames'] = pattern === undefined ? { description } : { pattern, description };
  } else {
    const names = [...new Set([...(enumSchema(keys, scope).enum ?? []).map(String), ...known])];
    const description = `Keys are among: ${names.map((key) => `\`${key}\``).join(', ')}.`;
    schema['x-propertyNames'] = { enum: names, description };
  }
  schema.description = describeKeys(schema);
  // Without an example, Swagger UI invents a key that the rule would reject.
  schema.example = mapExample(schema, keys instanceof RegExp ? keys : undefined, (part) =>
    shallowContentOf(part, scope.build),
  );
  if (schema.example === undefined) delete schema.example;
}
