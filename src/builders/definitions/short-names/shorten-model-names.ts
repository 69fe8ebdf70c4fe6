// The option `shortModelNames`. It rewrites a linked document, whose models have their default names.
import { keysOfReference, toReference } from '../../../model/references';
import type { Schema, SwaggerDocument } from '../../../model/swagger';
import type { Route } from '../../../scanner/route';
import type { AppUsages } from '../../../scanner/usage';
import { byKey, copyJson } from '../../../support/json';
import { partition } from '../../../support/lists';
import type { LinkedModel } from '../linker';
import { reduceAnonymousModels, type AnonymousModel } from './anonymous-models';
import { formRenaming, mainFormOf, typeRenaming } from './form-names';
import { NameChooser } from './name-chooser';
import { shapeRenaming } from './shape-names';
import { listUses } from './uses';

/** A linked document with what is known of its models. */
interface LinkedDocument {
  document: SwaggerDocument;
  models: readonly LinkedModel[];
  routes: readonly Route[];
}

/** A document with short model names. */
interface ShortenedDocument {
  document: SwaggerDocument;
  /** The new name of each generated model that is left, by its default name. */
  newNames: ReadonlyMap<string, string>;
}

/** A copy of the document with its anonymous models inlined or merged, and its generated names made readable. */
export function shortenModelNames(linked: LinkedDocument, app: AppUsages): ShortenedDocument {
  const document = copyJson(linked.document);
  const { definitions = {} } = document;
  const anonymous = linked.models.filter(isAnonymous).map((model) => toAnonymousModel(model, definitions));
  const shapes = reduceAnonymousModels(document, anonymous);

  const uses = listUses(document, linked.routes);
  const named = linked.models.filter((model) => !isAnonymous(model));
  const types = partition(named, ({ typeName }) => typeName).map((forms) => ({
    forms,
    main: mainFormOf(forms, app),
  }));
  const generated = new Set(linked.models.map(({ name }) => name));
  const chooser = new NameChooser(Object.keys(definitions).filter((name) => !generated.has(name)));
  const newNameOf = (name: string): string => chooser.chosen.get(name) ?? name;
  // The names that the user wrote are handed out first, so that no generated name takes one of them.
  chooser.choose(types.map(({ main }) => typeRenaming(main, uses.get(main.name) ?? [])));
  chooser.choose(
    types.flatMap(({ forms, main }) =>
      forms
        .filter((form) => form !== main)
        .map((form) => formRenaming(form, main, newNameOf(main.name), app)),
    ),
  );
  chooser.choose(shapes.map((shape) => shapeRenaming(shape, uses.get(shape.name) ?? [])));

  for (const { node } of [...uses.values()].flat()) {
    const [, name = '', ...deeper] = keysOfReference(node.$ref) ?? [];
    if (chooser.chosen.has(name)) node.$ref = toReference(['definitions', newNameOf(name), ...deeper]);
  }
  const entries = Object.entries(definitions).map(([name, schema]) => [newNameOf(name), schema] as const);
  if (entries.length > 0) document.definitions = Object.fromEntries(entries.sort(byKey));
  else delete document.definitions;
  return { document, newNames: chooser.chosen };
}

/** Whether a model's name was generated, and nothing that the user wrote depends on that name. */
export function isAnonymous({ definitions, isNamedInOptions }: LinkedModel): boolean {
  return (
    !isNamedInOptions &&
    definitions.every(({ request }) => request.nameOrigin === 'derived' || request.isAnonymous)
  );
}

function toAnonymousModel(
  { name, definitions }: LinkedModel,
  schemas: Record<string, Schema>,
): AnonymousModel {
  const schema = schemas[name] ?? {};
  // A default name with characters outside ASCII is kept as the title, which goes with that name.
  if (schema.title === definitions[0].request.name) delete schema.title;
  return { name, schema, definitions: [...definitions] };
}
