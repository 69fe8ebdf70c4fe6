// Reads the `@throws` tags of a handler's doc comment.
import type ts from 'typescript';
import { compareText } from '../../../support/names';
import { partition } from '../../../support/lists';
import type { Thrown } from '../../format';
import { tagsOf, tagText, type ParsedComment } from '../comments';
import { isClassNode } from '../syntax';
import type { EffectsReading } from './effects';
import { construct } from './interpreter/classes';
import type { Interpreter } from './interpreter/interpreter';
import { readProperty } from './interpreter/properties';
import { asArguments, literal, onlyOf, UNKNOWN, type Possibility, type Value } from './interpreter/values';
import { isFrameworkError } from './libraries/errors';
import type { RaisedErrors } from './raised-errors';

/** What the tags say: statuses such as `@throws 404`, and errors such as `@throws {NotFoundError}`. */
export interface ThrowsTags extends Pick<EffectsReading, 'raises' | 'unresolved'> {
  statuses: Thrown[];
}

/** `{A | B} text`, `{@link A} text` or `A text`. */
const TAG = /^(?:\{(?:@link\s)?([^}]*)\}|([\w$.]+))\s*([^]*)/;

/** Reads the tags of the comment at a place. A class that cannot be found makes the handler partly known. */
export function readThrowsTags(
  comment: ParsedComment | undefined,
  place: ts.Node,
  interpreter: Interpreter,
  errors: RaisedErrors,
): ThrowsTags {
  const statuses: Thrown[] = [];
  const tags: ThrowsTags = { statuses: [], raises: [], unresolved: [] };
  for (const tag of comment ? tagsOf(comment, 'throws') : []) {
    const [, braced, bare = '', words] = TAG.exec(tag) ?? [];
    const text = tagText(words);
    for (const name of (braced ?? bare).split('|').map((each) => each.trim())) {
      if (/^[1-5]\d\d$/.test(name)) {
        statuses.push({ status: Number(name), text });
        continue;
      }
      const thrown = errorsNamed(name, place, interpreter);
      tags.raises.push(
        ...errors.of(thrown).map((error) => ({ ...error, origin: 'throws-tag' as const, description: text })),
      );
      // Without braces the first word may just begin a sentence.
      const isClassName = braced !== undefined || /\w(Error|Exception)$/.test(name);
      if (thrown.length === 0 && isClassName)
        tags.unresolved.push({
          node: place,
          reason: `@throws names ${name}, which is no error class that this file can see. Import it, or write its status`,
        });
    }
  }
  tags.statuses = partition(statuses, ({ status }) => status)
    .map((same) => ({
      status: same[0].status,
      text: same.flatMap(({ text }) => text ?? []).join('\n\n') || undefined,
    }))
    .sort((a, b) => compareText(String(a.status), String(b.status)));
  return tags;
}

function errorsNamed(path: string, place: ts.Node, interpreter: Interpreter): Value {
  const [name = '', ...keys] = path.split('.');
  return interpreter.run(place, {}, (run) => {
    const start = classNamed(name, place, interpreter);
    const type = onlyOf(keys.reduce((holder, key) => readProperty(holder, literal(key), place, run), start));
    if (type?.kind !== 'class' && type?.kind !== 'library') return [];
    const args = asArguments(...requiredArgumentsOf(type, interpreter));
    return construct(type, { node: place, args }, run).filter(({ kind }) => kind === 'object');
  }).result;
}

/** A tag often names a class that its file does not import, so the project's and the framework's are found by name too. */
function classNamed(name: string, place: ts.Node, { names, statics, index, project }: Interpreter): Value {
  const meaning = names.meaningOfName(name, place);
  if (meaning?.kind === 'declaration') return statics.valueOf(meaning.node);
  if (meaning) return [meaning];
  const [only, ...others] = index.types.filter(
    (node) => isClassNode(node, project.ts) && node.name?.text === name,
  );
  if (only && others.length === 0) return statics.valueOf(only);
  return isFrameworkError(name) ? [{ kind: 'library', package: 'routing-controllers', name }] : UNKNOWN;
}

/** Unknown values for the parameters that have no default, so that a default status counts. */
function requiredArgumentsOf(type: Possibility, { hierarchy, project }: Interpreter): Value[] {
  const members =
    type.kind === 'class' ? hierarchy.ownLineageOf(type.node).flatMap((node) => [...node.members]) : [];
  const constructor = members.find((member) => project.ts.isConstructorDeclaration(member));
  if (!constructor) return [UNKNOWN];
  const parameters = [...constructor.parameters];
  return parameters.map(({ initializer }) => (initializer ? literal(undefined) : UNKNOWN));
}
