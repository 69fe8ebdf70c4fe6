import { DEFINITIONS } from '../../../model/references';
import type { Schema, SwaggerDocument } from '../../../model/swagger';
import { visitNode } from '../../../model/visit';
import { canonicalJson, copyJson, replaceContent } from '../../../support/json';
import { partition } from '../../../support/lists';
import type { Definition } from '../../core/definition';
import { groupEquivalent } from '../equivalence';
import { needsOwnDefinition } from '../normalize';
import { listUses, type ModelUse } from './uses';

/** A model that nobody named. */
export interface AnonymousModel {
  name: string;
  schema: Schema;
  /** Its definitions, and those of the equal models that were merged into it. */
  definitions: Definition[];
}

/** Inlines and merges the anonymous models of a document, in place. Returns those that remain models. */
export function reduceAnonymousModels(document: SwaggerDocument, all: AnonymousModel[]): AnonymousModel[] {
  const keepOnly = (before: AnonymousModel[], kept: AnonymousModel[]): AnonymousModel[] => {
    const remaining = new Set(kept);
    for (const model of before) if (!remaining.has(model)) delete document.definitions?.[model.name];
    return kept;
  };
  let models = keepOnly(all, inlineWrappers(document, all));
  // Inlining can make two models equal, and merging can leave a model with one use.
  for (let count = Infinity; models.length < count;) {
    count = models.length;
    models = keepOnly(models, mergeEqualModels(document, models));
    models = keepOnly(models, inlineSingleUses(document, models));
  }
  return models;
}

/** Inlines each envelope that is the whole body of a response. Returns the models that still have uses. */
function inlineWrappers(document: SwaggerDocument, models: AnonymousModel[]): AnonymousModel[] {
  const uses = listUses(document);
  const isWholeBody = (use: ModelUse): boolean =>
    use.isInlinable && use.status !== undefined && use.property === undefined && !use.isElement;
  return models.filter(({ name, schema, definitions }) => {
    if (!definitions.some(({ request }) => request.isWrapper) || !canBeInline(schema)) return true;
    const own = uses.get(name) ?? [];
    for (const use of own.filter(isWholeBody)) inline(use, copyJson(schema));
    return !own.every(isWholeBody);
  });
}

/** Points the references to equal models at the first of them. Returns those first models. */
function mergeEqualModels(document: SwaggerDocument, models: AnonymousModel[]): AnonymousModel[] {
  const uses = listUses(document);
  const targets = new Map(models.map((model): [AnonymousModel, AnonymousModel[]] => [model, []]));
  const byName = new Map<string | undefined, AnonymousModel>(models.map((model) => [model.name, model]));
  for (const model of models) {
    for (const { container } of uses.get(model.name) ?? []) {
      const referrer = byName.get(container);
      if (referrer) targets.get(referrer)?.push(model);
    }
  }
  const groups = groupEquivalent(
    partition(models, ({ schema }) => schema.type),
    { targets, referenceOf: ({ name }) => DEFINITIONS + name, textOf: ({ schema }) => unorderedText(schema) },
  );
  return groups.map(([first, ...copies]) => {
    for (const copy of copies) {
      first.definitions.push(...copy.definitions);
      for (const { node } of uses.get(copy.name) ?? []) node.$ref = DEFINITIONS + first.name;
    }
    return first;
  });
}

/** JSON text that is equal for two schemas which differ only in the order of their properties. */
function unorderedText(schema: Schema): string {
  const copy = copyJson(schema);
  visitNode('schema', copy, { schema: (part) => void part.required?.sort() });
  return canonicalJson(copy);
}

/**
 * Inlines each model that has one use, and returns the others. A cycle always keeps a model: the one at which it is
 * entered is also used from inside the cycle.
 */
function inlineSingleUses(document: SwaggerDocument, models: AnonymousModel[]): AnonymousModel[] {
  const uses = listUses(document);
  return models.filter(({ name, schema }) => {
    const [use, ...others] = uses.get(name) ?? [];
    if (!use?.isInlinable || others.length > 0 || !canBeInline(schema)) return true;
    inline(use, schema);
    return false;
  });
}

/** A discriminator selects models by name, and an alias is itself a use that inlining would move. */
function canBeInline(schema: Schema): boolean {
  const isPolymorphic = schema.discriminator !== undefined || schema['x-discriminator-value'] !== undefined;
  const isAlias = schema.$ref !== undefined || schema.allOf?.length === 1;
  return !isPolymorphic && !isAlias && !needsOwnDefinition(schema);
}

/** Replaces a reference with a schema. An `allOf` that only served to annotate the reference goes too. */
function inline({ node, holder }: ModelUse, schema: Schema): void {
  const { allOf: _, ...annotations } = holder ?? {};
  const fitsBeside = (key: string): boolean =>
    key === 'description' || !(key in schema || key === 'properties' || key === 'additionalProperties');
  if (holder && Object.keys(annotations).every(fitsBeside))
    replaceContent(holder, { ...schema, ...annotations });
  else replaceContent(node, schema);
}
