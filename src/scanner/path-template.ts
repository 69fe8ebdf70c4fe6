import { LIMITS } from '../support/limits';
import { getOrAdd } from '../support/lists';
import { UniqueNames } from '../support/names';
import { readPath, type PathForm } from './path-pattern';
import type { Variable } from './path-tokens';
import type { Omission, PathParam, Route } from './route';
import type { Driver } from './server';

/** A form of a path as Swagger writes it. */
export type Template = Pick<Route, 'path' | 'pathParams' | 'absentPathParams'>;

/** Why a path has no template. */
export type PathProblem = Pick<Omission, 'code' | 'message'>;

/** Express compares the path as it is sent, and clients send these characters percent-encoded. */
const NEVER_SENT = /[^!-~]|["#<>?`{}]/;

/** Turns route paths into Swagger templates. Results are cached, as several HTTP methods usually share a path. */
export class PathReader {
  private readonly known = new Map<string | RegExp, Template[] | PathProblem>();

  constructor(private readonly driver: Driver) {}

  read(path: string | RegExp): Template[] | PathProblem {
    return getOrAdd(this.known, path, () => templatesOf(path, this.driver));
  }
}

function templatesOf(path: string | RegExp, driver: Driver): Template[] | PathProblem {
  const reading = typeof path === 'string' ? readPath(path, driver) : ({ problem: 'regexp' } as const);
  if ('forms' in reading) {
    const templates = toTemplates(reading.forms);
    if (templates.length > 0) return templates;
    const message = `No request can match '${String(path)}'. A path starts with a slash, as none is added between its parts, and has spaces and letters beyond ASCII percent-encoded.`;
    return { code: 'unreachable-route', message };
  }
  if (reading.problem === 'express 5') {
    const remedy =
      bracedNameRemedy(String(path)) ?? "Write an optional part as '/:name?' and a wildcard as '*'.";
    return {
      code: 'path-syntax',
      message: `Express 4 reads no parameter in '${String(path)}', so it is left out. ${remedy}`,
    };
  }
  if (reading.problem === 'limit') {
    const message = `'${String(path)}' is left out: it is over the limit of ${LIMITS.pathForms} forms of a path. Use fewer optional parts.`;
    return { code: 'too-many-path-forms', message };
  }
  const message = `${String(path)} is a regular expression, which no path template can state, so it is left out. Write it as '/:name(pattern)', or describe it in base.paths and mark it @ApiIgnore().`;
  return { code: 'regexp-route', message };
}

/** The templates of the forms that a request can match. */
function toTemplates(forms: PathForm[]): Template[] {
  const [fullest = []] = forms;
  return forms.flatMap((form) => toTemplate(form, absentKeys(form, fullest)) ?? []);
}

function absentKeys(form: PathForm, fullest: PathForm): string[] {
  const keysOf = (tokens: PathForm): string[] =>
    tokens.flatMap((token) => (typeof token === 'string' ? [] : token.key));
  const present = keysOf(form);
  return [...new Set(keysOf(fullest))].filter((key) => !present.includes(key));
}

function toTemplate(form: PathForm, absentPathParams: string[]): Template | undefined {
  const pathParams: PathParam[] = [];
  let path = '';
  for (const token of form) {
    if (typeof token === 'string') {
      if (NEVER_SENT.test(token)) return undefined;
      path += token;
    } else {
      const { name } = addVariable(pathParams, token);
      path += `${path === '' && token.wildcard ? '/' : ''}{${name}}`;
    }
  }
  if (path !== '' && !path.startsWith('/')) return undefined;
  return { path: (path.endsWith('/') ? path.slice(0, -1) : path) || '/', pathParams, absentPathParams };
}

function addVariable(params: PathParam[], { key, pattern, wildcard }: Variable): PathParam {
  const wanted = wildcard && /^\d+$/.test(key) ? 'wildcard' : key.replace(/[{}/]/g, '_');
  const name = new UniqueNames(params.map((param) => param.name)).take(wanted);
  // Of two variables with one name, the handler gets the later.
  for (const [index, param] of params.entries())
    if (param.key === key) params[index] = { ...param, key: undefined };
  const added = { name, key, pattern, wildcard };
  params.push(added);
  return added;
}

/** The advice for a path that has `{name}` where it should have `:name`; undefined for any other path. */
export function bracedNameRemedy(path: string): string | undefined {
  const name = /\/\{([a-z_]\w*)\}(?=[/.]|$)/i.exec(path)?.[1];
  return name && `':${name}' was probably meant by '{${name}}'.`;
}
