// Gives the definitions of a build their default names.
import type { Schema } from '../../model/swagger';
import type { Warning } from '../../support/errors';
import { partition, sortBy, type NonEmpty } from '../../support/lists';
import { UniqueNames } from '../../support/names';
import type { Build } from '../core/build';
import { NAME_ORIGINS, type Definition, type DefinitionRequest } from '../core/definition';
import { groupEquivalent } from './equivalence';

/** Definitions with equal schemas, which become one model. */
type Group = NonEmpty<Definition>;

/** A generated entry of the document's `definitions`. */
export interface NamedModel {
  name: string;
  schema: Schema;
  definitions: Group;
  /** The name of its type's main form. That is its own name, unless it is a second form such as `UserRequest`. */
  typeName: string;
  /** Set when another model has the name that this one wanted. It gives the warning for the name that it got. */
  collision?: (name: string) => Warning;
}

const wantedName = (group: Group): string => group[0].safeName;
const priority = (group: Group): number => NAME_ORIGINS.indexOf(group[0].request.nameOrigin);

/** Whether only requests use these definitions. */
export function isOnlyInRequests(definitions: readonly Definition[]): boolean {
  return definitions.every(({ request }) => request.usage.direction === 'request');
}

/**
 * Merges the equal definitions that want one name, and names each result. A type's request form gets the suffix
 * `Request`, and another type with the same name gets a number. `targets` lists what each definition refers to.
 */
export function nameModels(
  targets: ReadonlyMap<Definition, readonly Definition[]>,
  build: Build,
): NamedModel[] {
  const groups = groupDefinitions(targets, build);
  const handWritten = new Set(Object.keys(build.base.definitions ?? {}));
  const taken = new UniqueNames([...handWritten, ...groups.map(wantedName)]);
  const models: NamedModel[] = [];

  for (const candidates of partition(groups, wantedName)) {
    const wanted = wantedName(candidates[0]);
    let winner: DefinitionRequest | undefined;
    for (const [main, ...otherForms] of formsByType(candidates)) {
      const { request } = main[0];
      const isFromFramework = request.nameOrigin === 'framework';
      const yieldsToBase = (request.isInferred === true || isFromFramework) && handWritten.has(wanted);
      const isRenamed = winner !== undefined || yieldsToBase;
      const name = isRenamed ? taken.take(wanted) : wanted;
      if (handWritten.has(name)) {
        const message = `base.definitions has '${name}', which is also generated from ${request.where}. Rename one of them.`;
        build.report.fail({ code: 'base-collision', where: 'base', message });
      }
      const collision = isRenamed && !isFromFramework ? collisionOf(main, winner) : undefined;
      winner ??= request;
      models.push({ name, schema: schemaOf(main), definitions: main, typeName: name, collision });
      for (const form of otherForms) {
        const formName = taken.take(isOnlyInRequests(form) ? `${name}Request` : name);
        models.push({ name: formName, schema: schemaOf(form), definitions: form, typeName: name });
      }
    }
  }
  return models;
}

function groupDefinitions(
  targets: ReadonlyMap<Definition, readonly Definition[]>,
  { initialDefaults }: Build,
): Group[] {
  // Two classes stay two models even when they have one name and equal schemas.
  const candidates = partition(targets.keys(), ({ request, family }) =>
    request.nameOrigin === 'class' ? family : request.name,
  );
  if (candidates.every((group) => group.every(({ schema }) => schema === group[0].schema))) return candidates;

  // An initial value is a default only in requests, which is too small a difference for a second model.
  function omitInitialDefaults(this: Schema, key: string, value: unknown): unknown {
    return key === 'default' && initialDefaults.has(this) ? undefined : value;
  }
  const replacer = initialDefaults.size > 0 ? omitInitialDefaults : undefined;
  return groupEquivalent(candidates, {
    targets,
    referenceOf: ({ reference }) => reference,
    textOf: ({ schema, subtypes }) => JSON.stringify([schema, subtypes], replacer),
  });
}

/** The schema of a group. That of a validated request is preferred, as it alone has the initial values. */
function schemaOf(group: Group): Schema {
  const { schema = {}, request } =
    group.find(({ request: { usage } }) => usage.direction === 'request' && usage.validation) ?? group[0];
  return wantedName(group) === request.name ? schema : { title: request.name, ...schema };
}

function collisionOf(group: Group, winner: DefinitionRequest | undefined): NamedModel['collision'] {
  const { where, declaredIn, isInferred = winner?.isInferred } = group[0].request;
  const other = winner?.declaredIn
    ? `declared in ${winner.declaredIn}`
    : (winner?.where ?? 'base.definitions');
  const own = declaredIn ? ` (declared in ${declaredIn})` : '';
  return (name) => ({
    code: isInferred ? 'source-name-collision' : 'name-collision',
    where,
    message: `The name '${wantedName(group)}' belongs to a different model (${other}), so this one${own} is '${name}'. Give it a name of its own.`,
  });
}

/** Sorts the groups that want one name by the type that they describe. Each type's main form comes first. */
function formsByType(candidates: Group[]): NonEmpty<Group>[] {
  const byFamily = new Map<string, NonEmpty<Group>>();
  for (const group of sortBy([...candidates], priority)) {
    const known = group.map(({ family }) => byFamily.get(family)).find(Boolean);
    known?.push(group);
    const forms = known ?? [group];
    for (const { family } of group) if (!byFamily.has(family)) byFamily.set(family, forms);
  }
  return [...new Set(byFamily.values())].map((forms) =>
    sortBy(forms, (form) => Number(isOnlyInRequests(form))),
  );
}
