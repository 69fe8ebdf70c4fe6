import { targetIn } from '../references';
import { isObject } from '../../support/json';
import { overlayOf } from '../overlay';
import type { Schema } from '../swagger';
import { visitNode } from '../visit';
import type { Conversion } from './conversion';
import { isLostIn30 } from './dialects';

/** Whether some schemas take more in 3.0 than they did. A `oneOf` or `not` over them would then refuse too much. */
export function areLoosened(schemas: readonly unknown[], { version, isDraft, source }: Conversion): boolean {
  if (version !== '3.0' || isDraft) return false;
  let isFound = false;
  const reached = new Set(schemas.filter(isObject));
  const schema = (part: Schema): void => {
    isFound ||= part['x-propertyNames'] !== undefined || Object.keys(overlayOf(part) ?? {}).some(isLostIn30);
    const target = part.$ref === undefined ? undefined : targetIn(source, part.$ref);
    if (isObject(target)) reached.add(target);
  };
  for (const start of reached) if (!isFound) visitNode('schema', start, { schema });
  return isFound;
}
