import { getOwn, pickFields } from '../../../support/json';
import type { OperationNode } from '../../graph/operation';
import type { Field } from '../../requests/fields';
import { isSecretName } from '../http/credentials';
import { nestedAttributesOf } from './json-objects';
import type { SentRequest } from './request-builder';

/** Values of earlier POSTs that a later request may need under the same names, as signing in needs those of signing up. */
export class BorrowedValues {
  private readonly earlier: Record<string, unknown>[] = [];

  /** Keeps the text that a POST sent, the attributes of what it created, and any token that it returned. */
  remember({ input, json, created }: SentRequest): void {
    const [sent, returned] = [nestedAttributesOf(input.body), nestedAttributesOf(json)];
    this.earlier.push({
      ...pickFields(returned, isSecretName),
      ...created.find(({ isOwned }) => isOwned)?.attributes,
      ...pickFields(sent, (name) => typeof sent[name] === 'string'),
    });
  }

  /** The values from the one earlier POST that has the most of an operation's text fields. */
  for({ fields, references }: OperationNode): Map<Field, unknown> {
    const wanted = fields.filter(
      (field) =>
        field.schema.type === 'string' &&
        !field.schema.enum &&
        field.address.length > 1 &&
        !references.has(field),
    );
    let best = new Map<Field, unknown>();
    for (const values of this.earlier) {
      const matches = wanted.filter(({ name }) => typeof getOwn(values, name) === 'string');
      if (matches.length > best.size) best = new Map(matches.map((field) => [field, values[field.name]]));
    }
    return best;
  }
}
