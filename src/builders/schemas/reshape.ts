import type { ApiType, Property, TypeForm, TypeHelper } from '../../decorators/type-language';
import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { byKey, isObject, isPlainObject, setOwn } from '../../support/json';
import { append } from '../../support/lists';
import { show, suggest } from '../../support/wording';
import { contentOf, copyOf } from './content';
import { genericName } from './generic-name';
import type { Scope } from './scope';
import { schemaOf } from './type-schema';

type FormOfKind<Kind> = Extract<TypeForm, { kind: Kind }>;

/** An edit to the property at a dotted path. */
interface Edit {
  keys: string[];
  written: string;
  replacement?: Schema;
  required?: boolean;
  isRemoved?: boolean;
}

/** The schema of `fieldsOf`: the model with only the edited properties. */
export function fieldsSchema(
  helper: TypeHelper,
  { base, fields, options }: FormOfKind<'fieldsOf'>,
  scope: Scope,
): Schema {
  if (!Array.isArray(fields) || fields.length === 0) {
    return scope.fail(
      'invalid-option',
      `The fields must be a list of at least one name, not ${show(fields)}.`,
    );
  }
  const edits = fields.map((written) => ({ written, keys: String(written).split('.') }));
  return fromBase(base, scope.named(`${scope.name}Source`), (source) => {
    const model = scope.build.registry.find(source.$ref)?.request.model;
    return scope.define(helper, { name: options.name, model }, (inside) =>
      reshapedCopy(source, edits, true, inside),
    );
  });
}

/** The schema of `generic`, and so of `point` and envelopes: the model with the edited properties replaced. */
export function genericSchema(helper: TypeHelper, form: FormOfKind<'generic'>, scope: Scope): Schema {
  const { base, replacements, options } = form;
  if (!isPlainObject(replacements)) {
    return scope.fail('invalid-option', `generic() takes types by property, not ${show(replacements)}.`);
  }
  const entries = Object.entries<Property>(replacements).sort(byKey);
  const paths = entries.map(([path]) => path);
  const editsIn = (inside: Scope): (Edit & { replacement: Schema })[] =>
    entries.map(([written, property]) => {
      const keys = written.split('.');
      const replacement = schemaOf(
        property,
        keys.reduce((outer, key) => outer.into(key), inside),
      );
      return {
        written,
        keys,
        replacement,
        required: isPlainObject(property) ? (property.required as boolean) : undefined,
      };
    });

  return fromBase(base, scope, (source) => {
    const { registry } = scope.build;
    const origin = registry.find(source.$ref);
    const model = origin?.request.model;
    if (options.name !== undefined || form.isNamedAfterPlace) {
      const naming = {
        name: options.name ?? scope.name,
        isAnonymous: options.name === undefined,
        isWrapper: true,
        model,
      };
      return scope.define(helper, naming, (inside) => reshapedCopy(source, editsIn(inside), false, inside));
    }
    const edits = editsIn(scope);
    const { where, usage } = scope;
    // Equal instantiations get the same name and schema, so the linker merges them into one model.
    return registry.refer(edits, usage, () => ({
      name: genericName(
        source,
        edits.map((edit) => edit.replacement),
        scope,
      ),
      nameOrigin: 'derived',
      isWrapper: true,
      family: `${origin?.family} ${paths.join()}`,
      where,
      usage,
      model,
      build: () => reshapedCopy(source, edits, false, scope),
    }));
  });
}

/**
 * Derives a schema from the base type, or from its elements if it is an array. An invalid base, which has been
 * reported, gives `{}`.
 */
function fromBase(base: ApiType, scope: Scope, derive: (source: Schema) => Schema): Schema {
  const onElements = (schema: Schema): Schema => {
    const items = itemsOf(schema);
    return items ? { type: 'array', items: onElements(items) } : derive(schema);
  };
  const { failures } = scope.build.report;
  const source = schemaOf(base, scope.into());
  return scope.build.report.failures > failures ? {} : onElements(source);
}

/** A model's schema with the edits applied, as a copy that shares nothing with the model's own definition. */
export function reshapedCopy(source: Schema, edits: Edit[], keepOnlyEdited: boolean, scope: Scope): Schema {
  return copyOf(reshape(source, edits, keepOnlyEdited, scope), scope.build);
}

/** A model's schema with edits applied, written inline along their paths. */
function reshape(schema: Schema, edits: Edit[], keepOnlyEdited: boolean, scope: Scope): Schema {
  if (scope.exceedsDepth()) return {};
  const { build } = scope;
  const content = { ...contentOf(schema, build) };
  // These keywords describe the whole model, and would be wrong for an edited one.
  for (const key of ['title', 'example', 'default', 'discriminator', 'x-discriminator-value'] as const)
    delete content[key];
  const items = itemsOf(content);
  if (items) return { ...content, items: reshape(items, edits, keepOnlyEdited, scope.into()) };
  if (!content.properties && isObject(content.additionalProperties)) {
    return {
      ...content,
      additionalProperties: reshape(content.additionalProperties, edits, keepOnlyEdited, scope.into()),
    };
  }

  const source = content.properties ?? {};
  const properties = keepOnlyEdited ? {} : { ...source };
  const required = new Set(content.required);
  for (const [name, here] of editsByProperty(edits, source, schema, scope)) {
    const current = source[name] ?? {};
    const whole = here.find((edit) => edit.keys.length === 0);
    if (whole?.isRemoved) {
      delete properties[name];
      continue;
    }
    const deeper = here.filter((edit) => edit !== whole && edit.keys.length > 0);
    const { description } = current;
    const start = whole?.replacement
      ? { ...(description && { description }), ...whole.replacement }
      : current;
    const isDone = deeper.length === 0 || (whole && keepOnlyEdited);
    setOwn(properties, name, isDone ? start : reshape(start, deeper, keepOnlyEdited, scope.into()));
    if (whole?.required !== undefined) required[whole.required ? 'add' : 'delete'](name);
  }
  const wireNames = build.wireNames.get(source);
  if (wireNames) build.wireNames.set(properties, wireNames);
  if (keepOnlyEdited) delete content.additionalProperties;
  return {
    ...content,
    properties,
    required: [...required].filter((name) => Object.hasOwn(properties, name)),
  };
}

/** Groups edits by the serialized name of their first key, and removes that key from each. */
function editsByProperty(
  edits: Edit[],
  source: Record<string, Schema>,
  owner: Schema,
  scope: Scope,
): Map<string, Edit[]> {
  const wireNames = scope.build.wireNames.get(source);
  const byName = new Map<string, Edit[]>();
  for (const edit of edits) {
    const [key = '', ...keys] = edit.keys;
    const name = wireNames?.has(key) ? wireNames.get(key) : key;
    if (name === undefined && scope.usage.direction === 'request' && scope.usage.validation?.whitelist) {
      scope.warn(
        'refused-property',
        `'${edit.written}' is left out: it is excluded, or has no validator under whitelist. Add @Allow(), or remove it from the list.`,
      );
    } else if (name === undefined) {
      scope.warn(
        'hidden-field',
        `'${edit.written}' is left out: it is excluded or ignored in a ${scope.usage.direction}.`,
      );
    } else if (Object.hasOwn(source, name)) {
      append(byName, name, { ...edit, keys });
    } else {
      const model = scope.build.registry.find(owner.$ref)?.request;
      const message = `'${edit.written}' does not exist: ${model?.model?.name ?? model?.name ?? 'the value there'} has no documented property '${key}'. ${suggest(key, Object.keys(source))} A property of a class needs a decorator, such as @ApiModelProperty(), to be seen.`;
      scope.fail('unknown-field', message);
    }
  }
  return byName;
}
