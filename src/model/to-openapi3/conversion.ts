import { getOrAdd } from '../../support/lists';
import { toSafeName, UniqueNames } from '../../support/names';
import { valueAt } from '../../support/pointer';
import { findSubtypes } from '../components';
import type { OpenApiVersion } from '../openapi';
import { COMPONENT_SCHEMAS, DEFINITIONS, keysOfReference, toReference } from '../references';
import { contentIn, type ContentOf } from '../schema-content';
import type { Schema, SwaggerDocument } from '../swagger';

/** What the parts of one conversion share. */
export interface Conversion {
  version: OpenApiVersion;
  source: SwaggerDocument;
  /** The OpenAPI 3 form of a reference to a schema. */
  schemaReference(reference: string): string;
  /** The key of a shared object under `components`, where fewer characters are allowed than in Swagger. */
  componentName(section: string, name: string): string;
  /** Schemas that references reached outside `definitions`, by their new names. */
  hoisted: Map<string, Schema>;
  subtypes: Map<string, string[]>;
  contentOf: ContentOf;
  /** Whether the result will be converted back to Swagger, as it is when a fragment is merged into it. */
  isFragment?: boolean;
}

/** Starts the conversion of a document. */
export function startConversion(source: SwaggerDocument, version: OpenApiVersion): Conversion {
  const sections = [source.definitions, source.parameters, source.responses, source.securityDefinitions];
  const names = new UniqueNames(sections.flatMap((section) => Object.keys(section ?? {})));
  const renamed = new Map<string, string>();
  const rename = (key: string, wanted: string): string =>
    getOrAdd(renamed, key, () => names.take(toSafeName(wanted)));
  const componentName = (section: string, name: string): string =>
    toSafeName(name) === name ? name : rename(`${section}/${name}`, name);
  const hoisted = new Map<string, Schema>();

  const schemaReference = (reference: string): string => {
    const keys = keysOfReference(reference);
    if (!keys || keys[0] === 'components') return reference;
    const [section, name, ...deeper] = keys;
    if (section === 'definitions' && name !== undefined && deeper.length === 0) {
      return toReference(['components', 'schemas', componentName(section, name)]);
    }
    // Conversion moves nested objects, so a nested schema that a reference names becomes a component.
    const target = valueAt(source, keys);
    if (target === undefined) return reference;
    const hoistedName = rename(reference, keys.slice(1).join(' '));
    hoisted.set(hoistedName, target as Schema);
    return toReference(['components', 'schemas', hoistedName]);
  };
  const subtypes = findSubtypes(source.definitions);
  return { version, source, schemaReference, componentName, hoisted, subtypes, contentOf: contentIn(source) };
}

/** A conversion to OpenAPI 3.0 of parts that are still being built, so that references keep their names. */
export function fragmentConversion(source: Partial<SwaggerDocument> = {}): Conversion {
  return {
    version: '3.0',
    source: source as SwaggerDocument,
    hoisted: new Map(),
    subtypes: new Map(),
    contentOf: (schema) => schema,
    schemaReference: (reference) => reference.replace(DEFINITIONS, COMPONENT_SCHEMAS),
    componentName: (_, name) => name,
    isFragment: true,
  };
}
