import { isObject } from '../support/json';
import { toReference } from './references';

/** Maps each `#name` that an `$anchor` declares to the JSON Pointer reference of its schema. */
export function anchorsIn(document: object): Map<string, string> {
  const anchors = new Map<string, string>();
  const visit = (node: unknown, keys: string[]): void => {
    if (typeof node !== 'object' || node === null) return;
    for (const name of isObject(node) ? [node.$anchor, node.$dynamicAnchor] : [])
      if (typeof name === 'string' && !anchors.has(`#${name}`)) anchors.set(`#${name}`, toReference(keys));
    for (const [key, child] of Object.entries(node))
      if (typeof child === 'object') visit(child, [...keys, key]);
  };
  visit(document, []);
  return anchors;
}
