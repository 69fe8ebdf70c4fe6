// Where the decorators of `apidocket/compat` store their arguments, and where those of the two original packages do.
// "Foreign" means a decorator that was imported from an original package.
import { createAnnotation } from '../decorators/custom';
import { parentOf, type Class } from '../support/class';
import type { ResponseSchemaOptions } from './fragment-types';

/** An object to merge, or a function that rewrites what it is given. */
export type Fragment = object;

/** Whether a fragment is a function. Such a function may edit its argument and return nothing. */
export function isRewriter(
  fragment: Fragment,
): fragment is <Source>(source: Source, more: object) => Source | undefined {
  return typeof fragment === 'function';
}

/** One use of `OpenAPI` or `ResponseSchema`. */
export type OperationStep = { fragment: Fragment } | { model: unknown; options: ResponseSchemaOptions };

/** Records an `OperationStep`. */
export const OperationFragment = createAnnotation<OperationStep>('OpenAPI');

/** Records one use of `JSONSchema`. */
export const SchemaFragment = createAnnotation<{ fragment: Fragment }>('JSONSchema');

/** The fragments of `routing-controllers-openapi` on a class, or on one of its methods, from the top. */
export function foreignOperationFragments(owner: Class, method?: string): Fragment[] {
  const found = foreignMetadata('routing-controllers-openapi:OpenAPI', owner, method);
  return Array.isArray(found) ? found : [];
}

/** The fragment of `class-validator-jsonschema` on a class, or on one of its properties. */
export function foreignSchemaFragment(owner: Class, key = owner.name): Fragment | undefined {
  return foreignMetadata('class-validator-jsonschema:JSONSchema', owner, key) as Fragment | undefined;
}

/**
 * Reads an original package's metadata. Neither exports the symbol that it uses as the key, so it is found by its
 * description.
 */
function foreignMetadata(description: string, start: Class, key: string | undefined): unknown {
  for (let owner: Class | undefined = start; owner; owner = parentOf(owner)) {
    const symbols: unknown[] = Reflect.getOwnMetadataKeys(owner, key as string);
    const symbol = symbols.find((each) => typeof each === 'symbol' && each.description === description);
    if (symbol) return Reflect.getOwnMetadata(symbol, owner, key as string);
  }
  return undefined;
}
