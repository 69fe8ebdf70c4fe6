import { targetIn } from '../references';
import { isObject } from '../../support/json';
import { overlayOf } from '../overlay';
import type { Schema } from '../swagger';
import { visitNode } from '../visit';
import type { Conversion } from './conversion';
import { isLostIn30 } from './dialects';

/** The validation keywords of a schema itself that OpenAPI 3.0 lacks. */
export function keywordsLostIn30(schema: Schema): string[] {
  const lost = Object.keys(overlayOf(schema) ?? {}).filter(isLostIn30);
  return schema['x-propertyNames'] === undefined ? lost : [...lost, 'propertyNames'];
}

/** Whether some schemas accept more values once they are in 3.0. A `oneOf` or `not` over them would then reject too much. */
export function areLoosened(
  schemas: readonly unknown[],
  { version, isFragment, source }: Conversion,
): boolean {
  if (version !== '3.0' || isFragment) return false;
  let isFound = false;
  const reached = new Set(schemas.filter(isObject));
  const schema = (part: Schema): void => {
    isFound ||= keywordsLostIn30(part).length > 0;
    const target = part.$ref === undefined ? undefined : targetIn(source, part.$ref);
    if (isObject(target)) reached.add(target);
  };
  for (const start of reached) if (!isFound) visitNode('schema', start, { schema });
  return isFound;
}
