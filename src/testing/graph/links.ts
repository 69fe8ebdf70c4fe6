// Turns the document's `links` into edges of the graph.
import { listResponses } from '../../model/operations';
import { overlayOf } from '../../model/overlay';
import { follow, keysOfReference } from '../../model/references';
import type { Response, SwaggerDocument } from '../../model/swagger';
import { isObject } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { addressKey, type Address, type Field } from '../requests/fields';
import type { OperationNode } from './operation';

type LinkObject = Record<string, unknown>;

/** Adds each link of a POST's success responses to that operation, and to the reference that it fills. */
export function addLinks(operations: OperationNode[], document: SwaggerDocument): void {
  for (const producer of operations.filter(({ method }) => method === 'post')) {
    for (const object of linkObjectsOf(producer, document)) {
      const consumer = operations.find((each) => isTargetOf(object, each));
      if (!consumer) continue;
      for (const [field, expression] of linkedFields(object, consumer)) {
        const reference = getOrAdd(consumer.references, field, () => ({
          field,
          names: [],
          collection: undefined,
          isGuess: false,
          links: [],
        }));
        const link = { producer, expression, collection: reference.collection };
        reference.links.push(link);
        producer.links.push(link);
        if (consumer.kind !== 'create' && consumer.kind !== 'read') consumer.subject ??= reference;
      }
    }
  }
}

function linkObjectsOf({ operation }: OperationNode, document: SwaggerDocument): LinkObject[] {
  return listResponses(operation.responses)
    .filter(([status]) => !/^[45]/.test(status))
    .flatMap(([, response]) => Object.values(overlayOf(follow<Response>(document, response))?.links ?? {}))
    .filter(isObject)
    .map((entry) => follow<LinkObject>(document, entry))
    .filter((link) => link !== undefined);
}

function isTargetOf(
  { operationId, operationRef }: LinkObject,
  { operation, path, method }: OperationNode,
): boolean {
  if (operationId !== undefined) return operationId === operation.operationId;
  const [, linkedPath, linkedMethod] = keysOfReference(String(operationRef)) ?? [];
  return linkedPath === path && linkedMethod === method;
}

/** The fields that a link fills from a runtime expression. A parameter may be written as `id` or as `path.id`. */
function linkedFields({ parameters, requestBody }: LinkObject, { fields }: OperationNode): [Field, string][] {
  const parameterNamed = (name: string): Field | undefined =>
    fields.find(
      ({ address }) =>
        address.length === 2 && address[0] !== 'body' && [address[1], address.join('.')].includes(name),
    );
  const inBody = (value: unknown, address: Address): [Field | undefined, unknown][] =>
    isObject(value)
      ? Object.entries(value).flatMap(([key, child]) => inBody(child, [...address, key]))
      : [[fields.find((field) => addressKey(field.address) === addressKey(address)), value]];
  const inParameters = Object.entries(parameters ?? {}).map(([name, value]): [Field | undefined, unknown] => [
    parameterNamed(name),
    value,
  ]);
  return [...inParameters, ...inBody(requestBody, ['body'])].filter(
    (entry): entry is [Field, string] =>
      entry[0] !== undefined && typeof entry[1] === 'string' && entry[1].startsWith('$'),
  );
}
