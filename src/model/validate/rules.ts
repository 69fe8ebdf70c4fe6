import { getOwn, isObject } from '../../support/json';
import { toPointer, valueAt } from '../../support/pointer';
import { suggest } from '../../support/wording';
import {
  effectiveParameters,
  listOperations,
  parameterKey,
  templateNames,
  templateShape,
} from '../operations';
import { follow, keysOfReference, namesAnotherFile } from '../references';
import type { Operation, Parameter, PathItem, SwaggerDocument } from '../swagger';
import { visit, type Place } from '../visit';
import type { Fault } from './fault';

type Report = (pointer: string, message: string) => void;

/** What breaks the rules of Swagger 2.0 that its JSON Schema cannot state. */
export function ruleFaults(document: SwaggerDocument): Fault[] {
  const faults: Fault[] = [];
  const report: Report = (pointer, message) => faults.push({ pointer, message });
  checkNodes(document, report);
  checkOperations(document, report);
  return faults;
}

function checkNodes(document: SwaggerDocument, report: Report): void {
  const needsItems = (node: object, place: Place): void => {
    if ('type' in node && node.type === 'array' && !('items' in node)) {
      report(place.pointer, "An array needs 'items'.");
    }
  };
  const noDuplicates = ({ parameters }: Operation | PathItem, place: Place): void => {
    const seen = new Set<string>();
    (Array.isArray(parameters) ? parameters : []).forEach((entry, index) => {
      const parameter = follow<Parameter>(document, entry);
      if (!parameter) return;
      if (seen.has(parameterKey(parameter))) {
        const message = `Duplicate ${parameter.in} parameter '${parameter.name}'. Keep one.`;
        report(`${place.pointer}/parameters/${index}`, message);
      }
      seen.add(parameterKey(parameter));
    });
  };
  visit(document, {
    schema: needsItems,
    parameter: needsItems,
    items: needsItems,
    header: needsItems,
    pathItem: noDuplicates,
    operation: noDuplicates,
    reference({ $ref }, place) {
      const keys = keysOfReference($ref);
      if (keys ? !isObject(valueAt(document, keys)) : !namesAnotherFile($ref)) {
        report(place.pointer, `The reference '${$ref}' names nothing in this document.`);
      }
    },
    securityRequirement(requirement, place) {
      const schemes = isObject(document.securityDefinitions) ? document.securityDefinitions : {};
      for (const name of Object.keys(requirement).filter((key) => !getOwn(schemes, key))) {
        const hint = suggest(name, Object.keys(schemes));
        report(place.pointer, `The security scheme '${name}' is not in securityDefinitions. ${hint}`);
      }
    },
  });
}

function checkOperations(document: SwaggerDocument, report: Report): void {
  const operationIds = new Map<string, string>();
  const shapes = new Map<string, string>();
  for (const { path, method, pathItem, operation } of listOperations(document)) {
    const pointer = toPointer(['paths', path, method]);
    const { operationId } = operation;
    if (operationId !== undefined) {
      const first = operationIds.get(operationId);
      if (first) report(`${pointer}/operationId`, `Duplicate operationId '${operationId}': ${first} has it.`);
      else operationIds.set(operationId, `${method.toUpperCase()} ${path}`);
    }
    const shape = `${method} ${templateShape(path)}`;
    const twin = shapes.get(shape);
    if (twin) report(pointer, `The path differs from '${twin}' only in its parameters' names.`);
    shapes.set(shape, path);
    checkParameters(path, effectiveParameters(document, pathItem, operation), (message) =>
      report(pointer, message),
    );
  }
}

function checkParameters(path: string, parameters: Parameter[], report: (message: string) => void): void {
  const namesIn = (location: string): string[] =>
    parameters.filter((parameter) => parameter.in === location).map((parameter) => parameter.name);
  const [inTemplate, declared] = [templateNames(path), namesIn('path')];
  for (const name of inTemplate.filter((each) => !declared.includes(each))) {
    report(`The path has {${name}}, but no path parameter of that name is declared.`);
  }
  for (const name of declared.filter((each) => !inTemplate.includes(each))) {
    report(`The path parameter '${name}' is not in the path template.`);
  }
  if (namesIn('body').length > 1) report('An operation can have only one body parameter.');
  if (namesIn('body').length > 0 && namesIn('formData').length > 0) {
    report('An operation cannot have both a body and formData parameters.');
  }
}
