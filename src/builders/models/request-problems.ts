import {
  transformerRecord,
  transformerStorage,
  type TransformerRecord,
} from '../../decorators/transformer-records';
import type { Usage } from '../../scanner/usage';
import type { Class } from '../../support/class';
import { isModelClass } from '../schemas/reflected';
import { wireNames } from '../schemas/wire-names';
import { coercionOf, conversionOf, makesInstance, type Channel, type Slot } from './input-coercion';
import { whyNeverValid } from './impossible-validators';
import { keysOfEmptyInstance, refusesAbsence, refusesUnknownKeys, validationRules } from './validation-rules';

/** A problem in a class that makes the server reject every request. */
export interface RequestProblem {
  code: string;
  message: string;
}

/** A class as a handler's argument or a nested property receives it. */
export interface ReceivedClass {
  model: Class;
  usage: Usage;
  channel: Channel;
}

/** The problems of one class, and the nested classes that are validated with it. */
export function requestProblems(received: ReceivedClass): {
  problems: RequestProblem[];
  nested: ReceivedClass[];
} {
  const { model, usage, channel } = received;
  const problems = classProblems(received);
  const nested: ReceivedClass[] = [];
  const nameOf = wireNames(model, 'request', usage.transform ?? {});
  const report = (key: string, code: string, why: string): number =>
    problems.push({ code, message: `${model.name}.${key}: ${why}` });
  for (const rules of validationRules(model, usage).properties.values()) {
    const { key } = rules;
    const name = nameOf(key);
    const slot = { model, key, usage };
    if (name === undefined) {
      if (refusesAbsence(validationRules(model, usage), rules, usage)) {
        report(
          key,
          'refused-property',
          'class-transformer drops it before its validators demand it, so the server responds with 400. Add @Expose(), or @IsOptional().',
        );
      }
      continue;
    }
    const input = rules.conditional ? undefined : coercionOf(slot, name, channel);
    if (!input) continue;
    const unmet = whyNeverValid(rules, input);
    if (unmet) report(key, 'unconverted-value', unmet);
    if (!rules.nested) continue;
    if (!makesInstance(slot) && (usage.validation?.whitelist || usage.validation?.forbidUnknownValues)) {
      report(
        key,
        'refused-property',
        'without @Type it stays a plain object, which the validation options empty or refuse. Add @Type(() => Class).',
      );
    }
    for (const why of discriminatorProblems(slot)) report(key, 'dropped-discriminator', why);
    const inner = input.kind === undefined ? 'json' : 'text';
    for (const each of classesOf(slot)) nested.push({ model: each, usage, channel: inner });
  }
  return { problems, nested };
}

function classProblems({ model, usage }: ReceivedClass): RequestProblem[] {
  const validated = validationRules(model, usage).properties;
  if (usage.validation?.forbidUnknownValues && validated.size === 0) {
    const message = `${model.name} has no active validator, so under forbidUnknownValues the server responds with 400 to every value. Add one, such as @Allow().`;
    return [{ code: 'refused-class', message }];
  }
  if (!usage.validation?.whitelist || !usage.validation.forbidNonWhitelisted) return [];
  return keysOfEmptyInstance(model, usage)
    .filter((key) => !validated.has(key))
    .map((key) => ({
      code: 'refused-property',
      message: `${model.name}.${key}: every instance has it, but it has no active validator, so under forbidNonWhitelisted the server always responds with 400. Add @Allow().`,
    }));
}

function typeOptionsOf({ model, key }: Slot): NonNullable<TransformerRecord['options']> {
  return transformerRecord(transformerStorage()._typeMetadatas, model, key)?.options ?? {};
}

function classesOf(slot: Slot): Class[] {
  const subtypes = typeOptionsOf(slot).discriminator?.subTypes.map(({ value }) => value);
  return (subtypes ?? [conversionOf(slot)?.type]).filter(isModelClass);
}

function discriminatorProblems(slot: Slot): string[] {
  const { discriminator, keepDiscriminatorProperty: isKept } = typeOptionsOf(slot);
  if (!discriminator) return [];
  const { property } = discriminator;
  const { usage } = slot;
  const isRefused = (subtype: Class): boolean => {
    const all = validationRules(subtype, usage);
    const rules = all.properties.get(property);
    return isKept
      ? !rules && refusesUnknownKeys(subtype, usage)
      : rules !== undefined && refusesAbsence(all, rules, usage);
  };
  const subtype = classesOf(slot).find(isRefused);
  if (!subtype) return [];
  return [
    isKept
      ? `'${property}' is kept, but has no validator in ${subtype.name}, so the server responds with 400. Add @Allow() to it.`
      : `@Type removes '${property}' before ${subtype.name} demands it, so the server responds with 400. Add keepDiscriminatorProperty: true.`,
  ];
}
