import { definitionName, findSubtypes } from '../../model/components';
import { follow, keysOfReference } from '../../model/references';
import { riderOf } from '../../model/riders';
import { contentIn, type ContentOf } from '../../model/schema-content';
import type { Schema, SwaggerDocument } from '../../model/swagger';
import { messageOf } from '../../support/errors';
import { getOwn, isObject } from '../../support/json';
import { toPointer, valueAt } from '../../support/pointer';
import { keywordFaults } from './keywords';
import type { CheckOptions, ResponseProblem } from './problem';
import { listsMoreFields, ridingFaults } from './riding-keywords';

/** Schemas that all describe one value. A union has several such readings. */
type Reading = Schema[];

/** Compares a JSON value with a schema. The value leads the walk, so cycles and long chains of models cost nothing. */
export class BodyCheck {
  readonly contentOf: ContentOf;
  private readonly subtypes: Map<string, string[]>;

  constructor(
    private readonly document: SwaggerDocument,
    private readonly options: CheckOptions,
  ) {
    this.contentOf = contentIn(document);
    this.subtypes = findSubtypes(document.definitions);
  }

  check(value: unknown, schema: Schema, pointer = ''): ResponseProblem[] {
    const readings = this.readingsOf(value, schema, []).map((reading) => ({
      reading,
      faults: reading.flatMap((each) => keywordFaults(value, this.withoutWriteOnly(each, reading))),
    }));
    const fitting = readings.filter(({ faults }) => faults.length === 0);
    if (readings.length > 1 && fitting.length === 0)
      return [invalid(pointer, 'matches none of its alternatives')];

    let best: ResponseProblem[] | undefined;
    for (const { reading, faults } of fitting.length > 0 ? fitting : readings) {
      const problems = [
        ...[...new Set(faults)].map((fault) => invalid(pointer, fault)),
        ...this.checkChildren(value, reading, pointer),
      ];
      if (problems.length === 0)
        problems.push(...reading.flatMap((each) => this.checkBeyondSwagger(value, each, pointer)));
      if (problems.length === 0) return problems;
      if (!best || weightOf(problems) < weightOf(best)) best = problems;
    }
    return best ?? [];
  }

  /** What Swagger's own keywords do not say: a reference that leads nowhere, and the keywords that ride. */
  private checkBeyondSwagger(value: unknown, schema: Schema, pointer: string): ResponseProblem[] {
    const unchecked = (why: string): ResponseProblem[] => [
      {
        code: 'unchecked',
        pointer,
        message: `The body${pointer && ` at ${pointer}`} cannot be checked: ${why}`,
      },
    ];
    const { $ref } = schema;
    if ($ref !== undefined && !follow(this.document, { $ref }))
      return unchecked(`'${$ref}' is not in this document.`);
    if (riderOf(schema)?.writeOnly === true)
      return [invalid(pointer, 'is write-only, and should not be sent')];
    try {
      return ridingFaults(value, schema, this.document).map((fault) => invalid(pointer, fault));
    } catch (error) {
      return unchecked(messageOf(error));
    }
  }

  /** A property that is write-only is required only in requests. */
  private withoutWriteOnly(schema: Schema, reading: Reading): Schema {
    const isWriteOnly = (key: string): boolean =>
      reading.some(({ properties }) => riderOf(getOwn(properties, key))?.writeOnly === true);
    return Array.isArray(schema.required)
      ? { ...schema, required: schema.required.filter((key) => !isWriteOnly(key)) }
      : schema;
  }

  private readingsOf(value: unknown, schema: Schema, followed: string[]): Reading[] {
    if (value === null && schema['x-nullable'] && !riderOf(schema)?.nullable) return [[]];
    const parts = (schema.allOf ?? []).map((part) => this.readingsOf(value, part, followed));
    if (Array.isArray(schema['x-oneOf']))
      parts.push(schema['x-oneOf'].flatMap((each) => this.readingsOf(value, each, followed)));
    if (schema.$ref !== undefined && !followed.includes(schema.$ref)) {
      const target = valueAt(this.document, keysOfReference(schema.$ref) ?? ['']) as Schema | undefined;
      const inside = [...followed, schema.$ref];
      if (target) parts.push(this.readingsOf(value, target, inside));
      const subtype = this.subtypeFor(value, schema.$ref, target);
      if (subtype) parts.push(this.readingsOf(value, subtype, inside));
    }
    return parts.reduce<Reading[]>(
      (all, choices) => all.flatMap((reading) => choices.map((choice) => [...reading, ...choice])),
      [[schema]],
    );
  }

  private subtypeFor(value: unknown, reference: string, parent: Schema | undefined): Schema | undefined {
    if (parent?.discriminator === undefined || !isObject(value)) return undefined;
    const tag = String(value[parent.discriminator]);
    const schemaOf = (name: string): Schema | undefined => getOwn(this.document.definitions, name);
    const names = this.subtypes.get(definitionName(reference) ?? '') ?? [];
    const name = names.find((each) => (schemaOf(each)?.['x-discriminator-value'] ?? each) === tag);
    return name === undefined ? undefined : schemaOf(name);
  }

  private checkChildren(value: unknown, reading: Reading, pointer: string): ResponseProblem[] {
    if (Array.isArray(value)) {
      return value.flatMap((element, index) => {
        const allOf = reading.flatMap(({ items }) => (Array.isArray(items) ? items[index] : items) ?? []);
        return allOf.length > 0 ? this.check(element, { allOf }, `${pointer}/${index}`) : [];
      });
    }
    return isObject(value)
      ? Object.keys(value).flatMap((key) =>
          this.checkField(key, value[key], reading, pointer + toPointer([key])),
        )
      : [];
  }

  private checkField(key: string, value: unknown, reading: Reading, pointer: string): ResponseProblem[] {
    const keyFaults = reading.flatMap((schema) =>
      schema['x-propertyNames'] ? keywordFaults(key, schema['x-propertyNames']) : [],
    );
    if (keyFaults.length > 0) return keyFaults.map((fault) => invalid(pointer, `has a key that ${fault}`));
    const rules = reading.flatMap(
      (schema) => getOwn(schema.properties, key) ?? schema.additionalProperties ?? [],
    );
    if (rules.includes(false)) return [invalid(pointer, 'is not allowed')];
    if (rules.length > 0)
      return this.check(value, { allOf: rules.filter((rule) => typeof rule === 'object') }, pointer);
    if (
      this.options.allowExtraFields ||
      !reading.some((schema) => schema.properties) ||
      reading.some(listsMoreFields)
    )
      return [];
    return [
      {
        code: 'undocumented-field',
        pointer,
        message: `The body has the field '${key}' at ${pointer}, which the document does not list.`,
      },
    ];
  }
}

function invalid(pointer: string, fault: string): ResponseProblem {
  return { code: 'invalid-body', pointer, message: `The body${pointer && ` at ${pointer}`} ${fault}.` };
}

/** Of a union's alternatives, one that fits with extra fields is nearer than one that does not fit. */
function weightOf(problems: ResponseProblem[]): number {
  return problems.reduce((sum, { code }) => sum + (code === 'undocumented-field' ? 1 : 1000), 0);
}
