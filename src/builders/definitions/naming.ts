import { DEFINITIONS } from '../../model/references';
import type { Schema } from '../../model/swagger';
import { partition, sortBy, type NonEmpty } from '../../support/lists';
import { UniqueNames } from '../../support/names';
import type { Build } from '../core/build';
import { NAME_ORIGINS, type Definition, type DefinitionRequest } from '../core/definition';

/** Definitions that say the same, and become one. */
type Group = NonEmpty<Definition>;

/** The final reference of each definition, and each name with its schema. */
export interface Naming {
  references: Map<Definition, string>;
  definitions: [string, Schema][];
}

const wantedName = (group: Group): string => group[0].safeName;
const onlyInRequests = (group: Group): boolean =>
  group.every(({ request }) => request.usage.direction === 'request');
const strength = (group: Group): number => NAME_ORIGINS.indexOf(group[0].request.nameOrigin);

/** Names each group. A thing's request form gets the suffix `Request`, and a rival for its name a number. */
export function nameDefinitions(groups: Group[], { base, report }: Build): Naming {
  const naming: Naming = { references: new Map(), definitions: [] };
  const handWritten = new Set(Object.keys(base.definitions ?? {}));
  const taken = new UniqueNames([...handWritten, ...groups.map(wantedName)]);
  const assign = (group: Group, name: string): void => {
    const { schema = {}, request } = group[0];
    const reference = DEFINITIONS + name;
    group.forEach((member) => naming.references.set(member, reference));
    naming.definitions.push([
      name,
      wantedName(group) === request.name ? schema : { title: request.name, ...schema },
    ]);
  };

  for (const rivals of partition(groups, wantedName)) {
    const wanted = wantedName(rivals[0]);
    let winner: DefinitionRequest | undefined;
    for (const [main, ...forms] of thingsAmong(rivals)) {
      const { request } = main[0];
      const isFrameworks = request.nameOrigin === 'framework';
      const isUnasked = request.isInferred === true || isFrameworks;
      const givesWay = winner !== undefined || (isUnasked && handWritten.has(wanted));
      const name = givesWay ? taken.take(wanted) : wanted;
      if (handWritten.has(name)) {
        const message = `base.definitions has '${name}', which is also generated from ${request.where}. Rename one of them.`;
        report.fail({ code: 'base-collision', where: 'base', message });
      }
      if (givesWay && !isFrameworks) {
        const message = `The name '${wanted}' belongs to a different model (${winner?.where ?? 'base.definitions'}), so this one is '${name}'. Give it a name of its own.`;
        const isInferred = request.isInferred ?? winner?.isInferred;
        report.warn({
          code: isInferred ? 'source-name-collision' : 'name-collision',
          where: request.where,
          message,
        });
      }
      winner ??= request;
      assign(main, name);
      forms.forEach((form) => assign(form, taken.take(onlyInRequests(form) ? `${name}Request` : name)));
    }
  }
  return naming;
}

/** Sorts groups that want one name into things, each a list of its forms with the main one first. */
function thingsAmong(rivals: Group[]): NonEmpty<Group>[] {
  const byFamily = new Map<string, NonEmpty<Group>>();
  for (const group of sortBy([...rivals], strength)) {
    const known = group.map(({ family }) => byFamily.get(family)).find(Boolean);
    known?.push(group);
    const forms = known ?? [group];
    for (const { family } of group) if (!byFamily.has(family)) byFamily.set(family, forms);
  }
  return [...new Set(byFamily.values())].map((forms) =>
    sortBy(forms, (form) => Number(onlyInRequests(form))),
  );
}
