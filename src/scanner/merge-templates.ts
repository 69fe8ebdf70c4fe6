import { templateShape } from '../model/operations';
import { getOrAdd } from '../support/lists';
import { placeOf, type Omission, type PathParam, type Route } from './route';

/** Swagger counts `/a/{x}` and `/a/{y}` as one path, so such routes all get the variable names of the first. */
export function mergeTemplates(routes: readonly Route[], omit: (omission: Omission) => void): Route[] {
  const byShape = new Map<string, Route[]>();
  const byPath = new Map<string, Route[]>();
  const ofShape = (path: string): Route[] => getOrAdd(byShape, templateShape(path), () => []);
  const merged: Route[] = [];
  for (const route of routes) {
    const earlier = getOrAdd(byPath, route.path, ofShape);
    const duplicate = earlier.find((other) => other.method === route.method);
    if (duplicate) {
      const message = `${route.method.toUpperCase()} ${route.path} is left out: Swagger cannot distinguish it from ${duplicate.path} of ${placeOf(duplicate)}. Give one of them a path of its own.`;
      omit({ handler: route, code: 'ambiguous-path', message });
      continue;
    }
    const first = earlier[0] ?? route;
    earlier.push(route);
    merged.push(first.path === route.path ? route : withNamesOf(first, route));
  }
  return merged;
}

function withNamesOf({ path, pathParams }: Route, route: Route): Route {
  const rename = (param: PathParam, index: number): PathParam => ({
    ...param,
    name: (pathParams[index] ?? param).name,
  });
  return { ...route, path, pathParams: route.pathParams.map(rename) };
}
