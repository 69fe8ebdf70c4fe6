// Short names for the models of named types. A type has several forms when
// the server validates or transforms it differently in different places.
import type { AppUsages, Usage } from '../../../scanner/usage';
import { sortBy, type NonEmpty } from '../../../support/lists';
import { isOnlyInRequests, type NamedModel } from '../naming';
import type { Renaming } from './name-chooser';
import { commonController, pascalCase } from './shape-names';
import type { ModelUse } from './uses';

const MOST_PROPERTIES_IN_NAME = 2;

/** The form that has the type's own name: a response ahead of a request, and then the one with the app's settings. */
export function mainFormOf(forms: NonEmpty<NamedModel>, app: AppUsages): NamedModel {
  const responses = forms.filter(({ definitions }) => !isOnlyInRequests(definitions));
  const candidates = responses.length > 0 ? responses : forms;
  return candidates.find((form) => qualifiersOf(form, app).length === 0) ?? forms[0];
}

/** A main form keeps its type's name. If another type has that name, it is named for its controller or its use. */
export function typeRenaming(
  { name, typeName, definitions }: NamedModel,
  uses: readonly ModelUse[],
): Renaming {
  const { safeName, request } = definitions[0];
  if (typeName === safeName) return { name, candidates: [typeName], fallback: typeName };
  const owner = request.nameOrigin === 'framework' ? 'Framework' : commonController(uses);
  const candidates = [
    undefined,
    owner && !safeName.startsWith(owner) ? owner + safeName : undefined,
    isOnlyInRequests(definitions) && !safeName.endsWith('Request') ? `${safeName}Request` : undefined,
  ];
  return { name, candidates, fallback: typeName };
}

/** A second form is named for the settings in which it differs, or else for the properties. */
export function formRenaming(form: NamedModel, main: NamedModel, typeName: string, app: AppUsages): Renaming {
  const direction =
    isOnlyInRequests(form.definitions) && !isOnlyInRequests(main.definitions) ? 'Request' : '';
  const qualifiers = qualifiersOf(form, app);
  const named = (difference: string): string => typeName + difference + direction;
  const properties = propertyDifference(form, main);
  const candidates = [
    qualifiers.length === 0 && direction ? named('') : undefined,
    qualifiers[0] && named(qualifiers[0]),
    qualifiers.length > 1 ? named(qualifiers.join('')) : undefined,
    properties && named(properties),
  ];
  return { name: form.name, candidates, fallback: named('') };
}

/** Words for the settings in which a form differs from the app's. A form with several usages takes the plainest. */
function qualifiersOf({ definitions }: NamedModel, app: AppUsages): string[] {
  const lists = definitions.map(({ request: { usage } }) => differences(usage, app[usage.direction]));
  return sortBy(lists, (list) => list.length)[0] ?? [];
}

function differences(usage: Usage, appUsage: Usage): string[] {
  const usual = describeSettings(appUsage);
  const words = describeSettings(usage).filter((word, index) => word !== usual[index]);
  return [...new Set(words)].filter((word) => word !== undefined);
}

/** A word for each setting, in a fixed order; undefined for those of a library that is switched off. */
function describeSettings({ validation, transform }: Usage): (string | undefined)[] {
  const groupsOf = (groups: readonly string[] = []): string =>
    groups.map(pascalCase).join('And') || 'Ungrouped';
  const isPartial = validation?.skipMissingProperties || validation?.skipUndefinedProperties;
  const whitelisted = validation?.forbidNonWhitelisted ? 'Strict' : 'Whitelisted';
  const isExposedOnly = transform?.strategy === 'excludeAll' || transform?.excludeExtraneousValues;
  return [
    validation ? 'Validated' : 'Unvalidated',
    transform ? 'Transformed' : 'Untransformed',
    validation && groupsOf(validation.groups),
    transform && groupsOf(transform.groups),
    validation && (isPartial ? 'Partial' : 'Complete'),
    validation && (validation.skipNullProperties ? 'Nullable' : 'NonNull'),
    validation && (validation.whitelist ? whitelisted : 'Open'),
    transform && (transform.version === undefined ? 'Unversioned' : `V${transform.version}`),
    transform && (isExposedOnly ? 'Exposed' : 'Full'),
  ];
}

/** `WithEmail` or `WithoutEmail`, if the two forms differ in only a few properties. */
function propertyDifference(form: NamedModel, main: NamedModel): string | undefined {
  const [own, usual] = [Object.keys(form.schema.properties ?? {}), Object.keys(main.schema.properties ?? {})];
  const added = own.filter((key) => !usual.includes(key));
  const keys = added.length > 0 ? added : usual.filter((key) => !own.includes(key));
  if (keys.length === 0 || keys.length > MOST_PROPERTIES_IN_NAME) return undefined;
  return (added.length > 0 ? 'With' : 'Without') + keys.map(pascalCase).join('And');
}
