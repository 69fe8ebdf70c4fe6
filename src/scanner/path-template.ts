import { LIMITS } from '../model/limits';
import { UniqueNames } from '../model/names';
import { readPath, type PathForm, type Variable } from './path-pattern';
import type { Omission, PathParam, Route } from './route';

/** A form of a path as Swagger writes it. */
export type Template = Pick<Route, 'path' | 'pathParams' | 'absentPathParams'>;

/** Why a path has no template. */
export type PathFault = Pick<Omission, 'code' | 'message'>;

/** Express compares the path as it is sent, and clients send these characters percent-encoded. */
const NEVER_SENT = /[^!-~]|["#<>?`{}]/;

/** Turns Express paths into templates, each path once, as several verbs usually share one. */
export class PathReader {
  private readonly known = new Map<string | RegExp, Template[] | PathFault>();

  read(path: string | RegExp): Template[] | PathFault {
    let result = this.known.get(path);
    if (!result) this.known.set(path, (result = templatesOf(path)));
    return result;
  }
}

function templatesOf(path: string | RegExp): Template[] | PathFault {
  const reading = typeof path === 'string' ? readPath(path) : ({ fault: 'regexp' } as const);
  if ('forms' in reading) {
    const all = reading.forms.map(variablesOf).flat();
    const templates = reading.forms
      .map((form) => toTemplate(form, all))
      .filter((template) => template !== undefined);
    if (templates.length > 0) return templates;
    const message = `No request can match '${String(path)}'. A path starts with a slash, as none is added between its parts, and has spaces and letters beyond ASCII percent-encoded.`;
    return { code: 'unreachable-route', message };
  }
  if (reading.fault === 'limit') {
    const message = `'${String(path)}' is left out: it is over the limit of ${LIMITS.pathForms} forms of a path. Use fewer optional parts.`;
    return { code: 'too-many-path-forms', message };
  }
  const message = `${String(path)} is a regular expression, which no path template can state, so it is left out. Write it as '/:name(pattern)', or describe it in base.paths and mark it @ApiIgnore().`;
  return { code: 'regexp-route', message };
}

function variablesOf(form: PathForm): Variable[] {
  return form.filter((token) => typeof token !== 'string');
}

/** The template of a form; undefined if no request can match it. */
function toTemplate(form: PathForm, inAllForms: Variable[]): Template | undefined {
  const variables = variablesOf(form);
  const names = new UniqueNames();
  const pathParams: PathParam[] = [];
  let path = '';
  for (const token of form) {
    if (typeof token === 'string') {
      if (NEVER_SENT.test(token)) return undefined;
      path += token;
      continue;
    }
    const { key, pattern, wildcard } = token;
    const name = names.take(wildcard && /^\d+$/.test(key) ? 'wildcard' : key.replace(/[{}/]/g, '_'));
    // Of two variables with one name, the handler gets the later.
    const isRead = variables.findLast((other) => other.key === key) === token;
    pathParams.push({ name, key: isRead ? key : undefined, pattern, wildcard });
    path += `${path === '' && wildcard ? '/' : ''}{${name}}`;
  }
  if (path !== '' && !path.startsWith('/')) return undefined;
  const absent = inAllForms.filter(({ key }) => !variables.some((variable) => variable.key === key));
  return {
    path: (path.endsWith('/') ? path.slice(0, -1) : path) || '/',
    pathParams,
    absentPathParams: [...new Set(absent.map(({ key }) => key))],
  };
}
