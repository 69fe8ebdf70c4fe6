import { templateShape } from '../model/operations';
import { getOrAdd } from '../support/lists';
import { placeOf, type Omission, type PathParam, type Route } from './route';

/** Gives templates of one shape the first one's names, as Swagger counts them as one path. */
export function mergeTemplates(routes: readonly Route[], omit: (omission: Omission) => void): Route[] {
  const byShape = new Map<string, Route[]>();
  const byPath = new Map<string, Route[]>();
  const ofShape = (path: string): Route[] => getOrAdd(byShape, templateShape(path), () => []);
  const merged: Route[] = [];
  for (const route of routes) {
    const earlier = getOrAdd(byPath, route.path, ofShape);
    const twin = earlier.find((other) => other.method === route.method);
    if (twin) {
      const message = `${route.method.toUpperCase()} ${route.path} is left out: Swagger cannot tell it from ${twin.path} of ${placeOf(twin)}. Give one of them a path of its own.`;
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
