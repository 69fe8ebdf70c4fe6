// The option `shortModelNames`. It rewrites a linked document, whose models have their default names.
import { keysOfReference, toReference } from '../../../model/references';
import type { Schema, SwaggerDocument } from '../../../model/swagger';
import { placeOf, type Route } from '../../../scanner/route';
import type { AppUsages } from '../../../scanner/usage';
import { byKey, copyJson } from '../../../support/json';
import { partition } from '../../../support/lists';
import { toSafeName, UniqueNames } from '../../../support/names';
import { subjectOf } from '../../core/route-names';
import type { LinkedModel } from '../linker';
import { reduceAnonymousModels, type AnonymousModel } from './anonymous-models';
import { formNames, mainFormOf } from './form-names';
import { commonValue, shapeNames } from './shape-names';
import { listUses } from './uses';

/** A model that needs a new name. */
interface Renaming {
  /** Its default name. */
  name: string;
  /** The names that it could have, best first. Undefined stands for a rule that does not apply to it. */
  candidates: (string | undefined)[];
  /** The name that it gets, with a number if need be, when all of those are taken. */
  fallback: string;
}

/** Whether a model's name was generated, and nothing that the user wrote depends on that name. */
export function isAnonymous({ definitions, isNamedInOptions }: LinkedModel): boolean {
  return !isNamedInOptions && definitions.every(({ request }) => request.isAnonymous);
}

/**
 * A copy of the document with its anonymous models inlined or merged, and its generated names made readable. The
 * references in `listed`, which are those of the option `models`, follow their models in place.
 */
export function shortenModelNames(
  linked: SwaggerDocument,
  models: readonly LinkedModel[],
  { listed, routes, app }: { listed: readonly Schema[]; routes: readonly Route[]; app: AppUsages },
): SwaggerDocument {
  const document = copyJson(linked);
  const { definitions } = document;
  if (!definitions) return document;
  const anonymous = models.filter(isAnonymous).map((model) => toAnonymousModel(model, definitions));
  const shared = reduceAnonymousModels(document, anonymous);

  const uses = listUses(document);
  const subjects = new Map(routes.map((route) => [placeOf(route), subjectOf(route)]));
  const named = models.filter((model) => !isAnonymous(model));
  const newNames = chooseNames(Object.keys(definitions), [
    renameForms(named, app),
    shared.map((model) => renameShape(model, shapeNames(model, uses.get(model.name) ?? [], subjects))),
  ]);

  for (const node of [...listed, ...[...uses.values()].flat().map((use) => use.node)]) {
    const [, name = '', ...deeper] = keysOfReference(node.$ref ?? '') ?? [];
    const newName = newNames.get(name);
    if (newName !== undefined) node.$ref = toReference(['definitions', newName, ...deeper]);
  }
  const entries = Object.entries(definitions).map(
    ([name, schema]) => [newNames.get(name) ?? name, schema] as const,
  );
  if (entries.length > 0) document.definitions = Object.fromEntries(entries.sort(byKey));
  else delete document.definitions;
  return document;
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

/** A shape that has one default name, as an error handler's `ErrorResponse` does, keeps it if it can. */
function renameShape({ name, definitions }: AnonymousModel, candidates: Renaming['candidates']): Renaming {
  const ownName = commonValue(definitions, ({ safeName }) => safeName);
  return { name, candidates: [ownName, ...candidates], fallback: ownName ?? name };
}

/** Gives the main form of each type the type's name, and names the other forms for what differs. */
function renameForms(models: readonly LinkedModel[], app: AppUsages): Renaming[] {
  return partition(models, ({ typeName }) => typeName).flatMap((forms) => {
    const main = mainFormOf(forms, app);
    return forms.map((form) => ({
      name: form.name,
      candidates: form === main ? [form.typeName] : [undefined, ...formNames(form, main, app)],
      fallback: form.typeName,
    }));
  });
}

/**
 * The new name of each model, by its default name. Earlier lists choose first. A name goes to the model that wants it
 * by the best rule. If several want it by the same rule, none gets it, as it would not tell them apart.
 */
function chooseNames(current: readonly string[], lists: Renaming[][]): Map<string, string> {
  const renamed = new Set(lists.flat().map(({ name }) => name));
  const taken = new UniqueNames(current.filter((name) => !renamed.has(name)));
  const chosen = new Map<string, string>();
  for (const list of lists) {
    const ruleCount = list.reduce((most, { candidates }) => Math.max(most, candidates.length), 0);
    for (let rule = 0; rule < ruleCount; rule++) {
      const wishes = list.flatMap(({ name, candidates }) => {
        const candidate = candidates[rule];
        return candidate && !chosen.has(name) ? [{ name, wanted: toSafeName(candidate) }] : [];
      });
      for (const [{ name, wanted }, ...others] of partition(wishes, (wish) => wish.wanted)) {
        if (others.length === 0 && !taken.has(wanted)) chosen.set(name, taken.take(wanted));
      }
    }
    for (const { name, fallback } of list) if (!chosen.has(name)) chosen.set(name, taken.take(fallback));
  }
  return chosen;
}
