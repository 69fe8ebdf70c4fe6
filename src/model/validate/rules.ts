import { isObject } from '../../support/json';
import { toPointer, valueAt } from '../../support/pointer';
import { suggest } from '../../support/wording';
import { anchorsIn } from '../anchors';
import {
  effectiveParameters,
  listOperations,
  parameterKey,
  templateNames,
  templateShape,
} from '../operations';
import { follow, isReference, keysOfReference, namesAnotherFile } from '../references';
import type { Parameter, Reference, SwaggerDocument } from '../swagger';
import { visitAnyVersion, type Place } from '../visit';
import type { DocumentProblem } from './problem';

type ReportProblem = (pointer: string, message: string) => void;

/** Checks the rules that no JSON Schema can state. The objects that these rules read are alike in all versions. */
export function ruleProblems(document: SwaggerDocument): DocumentProblem[] {
  const problems: DocumentProblem[] = [];
  const report: ReportProblem = (pointer, message) => problems.push({ pointer, message });
  checkNodes(document, report);
  checkOperations(document, report);
  return problems;
}

function checkNodes(document: SwaggerDocument, report: ReportProblem): void {
  const isSwagger = document.swagger !== undefined || !('openapi' in document);
  const needsItems = (node: object, place: Place): void => {
    if ('type' in node && node.type === 'array' && !('items' in node)) {
      report(place.pointer, "An array needs 'items'.");
    }
  };
  const noDuplicates = ({ parameters }: { parameters?: unknown }, place: Place): void => {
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
  let anchors: Map<string, string> | undefined;
  const resolves = ({ $ref }: Reference, place: Place): void => {
    const keys = keysOfReference($ref);
    const target = keys && valueAt(document, keys);
    // OpenAPI 3.1 also has JSON Schema's anchors, and its boolean schemas.
    const isResolved = keys
      ? isObject(target) || (!isSwagger && typeof target === 'boolean')
      : $ref.startsWith('#')
        ? !isSwagger && (anchors ??= anchorsIn(document)).has($ref)
        : namesAnotherFile($ref) || !isSwagger;
    if (!isResolved) report(place.pointer, `The reference '${$ref}' names nothing in this document.`);
  };
  const section = isSwagger ? ['securityDefinitions'] : ['components', 'securitySchemes'];
  const schemes = Object.keys(valueAt(document, section) ?? {});
  visitAnyVersion(
    { ...document },
    {
      schema: needsItems,
      parameter: needsItems,
      items: needsItems,
      header: needsItems,
      pathItem: noDuplicates,
      operation: noDuplicates,
      reference: resolves,
      ...(!isSwagger && { pathItem3: noDuplicates, operation3: noDuplicates, embeddedReference: resolves }),
      ...(String(valueAt(document, ['openapi'])).startsWith('3.0') && { keywords3: needsItems }),
      securityRequirement(requirement, place) {
        for (const name of Object.keys(requirement).filter(
          (key) => valueAt(document, [...section, key]) === undefined,
        )) {
          report(
            place.pointer,
            `The security scheme '${name}' is not in ${section.join('.')}. ${suggest(name, schemes)}`,
          );
        }
      },
    },
  );
}

function checkOperations(document: SwaggerDocument, report: ReportProblem): void {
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
    const entries = [pathItem.parameters, operation.parameters].flat();
    // A parameter that is defined in another file may be any of the path parameters.
    const areAllKnown = !entries.some((entry) => isReference(entry) && !follow(document, entry));
    checkParameters(path, effectiveParameters(document, pathItem, operation), areAllKnown, (message) =>
      report(pointer, message),
    );
  }
}

function checkParameters(
  path: string,
  parameters: Parameter[],
  areAllKnown: boolean,
  report: (message: string) => void,
): void {
  const namesIn = (location: string): string[] =>
    parameters.filter((parameter) => parameter.in === location).map((parameter) => parameter.name);
  const [inTemplate, declared] = [templateNames(path), namesIn('path')];
  for (const name of inTemplate.filter((each) => areAllKnown && !declared.includes(each))) {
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
