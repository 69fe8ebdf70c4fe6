import { valueAt } from '../../support/pointer';
import { kindAt, type Kind } from '../grammar';
import { keysOfReference } from '../references';
import type { Reference } from '../swagger';
import { visitAnyVersion, type Place } from '../visit';
import type { DocumentProblem } from './problem';

const NAMES: Partial<Record<Kind | 'container', string>> = {
  keywords3: 'schema',
  container: 'list of objects',
  pathItem: 'path item',
  pathItem3: 'path item',
  requestBody3: 'request body',
};
const nameOf = (kind: Kind | 'container'): string => NAMES[kind] ?? kind.replace(/3$/, '');

/** The references that name an object of another kind than their place takes. */
export function misplacedReferences(document: object): DocumentProblem[] {
  const root = 'swagger' in document ? 'document' : 'document3';
  const problems: DocumentProblem[] = [];
  const check = ({ $ref }: Reference, place: Place): void => {
    const keys = keysOfReference($ref);
    if (!keys || valueAt(document, keys) === undefined) return;
    const [wanted, found] = [kindAt(root, place.keys.map(String)), kindAt(root, keys)];
    if (!wanted || !found || nameOf(wanted) === nameOf(found)) return;
    const hint =
      nameOf(found) === 'schema' ? ` Put the reference under the ${nameOf(wanted)}'s 'schema'.` : '';
    problems.push({
      pointer: place.pointer,
      message: `The reference '${$ref}' names a ${nameOf(found)}, where a ${nameOf(wanted)} belongs.${hint}`,
    });
  };
  visitAnyVersion({ ...document }, root === 'document' ? { reference: check } : { embeddedReference: check });
  return problems;
}
