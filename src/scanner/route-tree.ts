import { templateShape } from '../model/operations';
import type { HttpMethod } from '../model/swagger';
import { getOrAdd } from '../support/lists';
import type { PathParam, Route } from './route';

/** The part of a path template between two slashes. */
interface Segment {
  /** Equal for segments that match the same text. */
  key: string;
  variables: readonly PathParam[];
  /** The variable, when it is the whole segment. */
  only: PathParam | undefined;
}

/** A node of the route tree. Its children are the segments that can come next. */
interface Branch {
  literal: Map<string, Branch>;
  variable: Map<string, { segment: Segment; branch: Branch }>;
  /** The routes that end here. */
  entries: RankedRoute[];
}

/** A route with its place in the order of registration. */
interface RankedRoute {
  route: Route;
  rank: number;
}

/** An earlier route that receives every request meant for a later one. */
export interface Shadow {
  earlier: Route;
  onSamePath: boolean;
}

/** The routes registered so far, by segment, so that finding a route's shadow does not scan them all. */
export class RouteTree {
  private routes = 0;
  private readonly root = newBranch();
  /** Where each template is in the tree. The key is its list of variables, which all of its routes share. */
  private readonly places = new Map<object, { segments: Segment[]; own: Branch }>();

  /** Adds a route, and returns the earlier route that shadows it, if there is one. */
  register(route: Route): Shadow | undefined {
    const { segments, own } = getOrAdd(this.places, route.pathParams, () => {
      const segments = segmentsOf(route);
      return { segments, own: segments.reduce(childOf, this.root) };
    });
    let first: RankedRoute | undefined;
    visitCovering(this.root, segments, 0, (entry) => {
      if (servesMethod(entry.route.method, route.method) && entry.rank < (first?.rank ?? Infinity))
        first = entry;
    });
    const shadow = first && { earlier: first.route, onSamePath: own.entries.includes(first) };
    // A route behind another on its own path can never be the first to take a request.
    if (!shadow?.onSamePath) own.entries.push({ route, rank: this.routes++ });
    return shadow;
  }
}

function newBranch(): Branch {
  return { literal: new Map(), variable: new Map(), entries: [] };
}

function childOf(parent: Branch, segment: Segment): Branch {
  if (segment.variables.length === 0) return getOrAdd(parent.literal, segment.key, newBranch);
  return getOrAdd(parent.variable, segment.key, () => ({ segment, branch: newBranch() })).branch;
}

/** Whether a route receives requests with an HTTP method. A GET route also receives HEAD requests. */
function servesMethod(registered: HttpMethod, requested: HttpMethod): boolean {
  return registered === requested || (registered === 'get' && requested === 'head');
}

function segmentsOf({ path, pathParams }: Route): Segment[] {
  return Array.from(path.split('/'), (text) => {
    const variables = pathParams.filter(({ name }) => text.includes(`{${name}}`));
    if (variables.length === 0) return { key: text.toLowerCase(), variables, only: undefined };
    const rules = variables.map(({ wildcard, pattern = '' }) => `${wildcard}${pattern}`);
    const shape = templateShape(text);
    return { key: [shape, ...rules].join('/'), variables, only: shape === '{}' ? variables[0] : undefined };
  });
}

/** Visits the routes that take every request for the segments from this depth on. */
function visitCovering(
  from: Branch,
  segments: Segment[],
  depth: number,
  visit: (entry: RankedRoute) => void,
): void {
  const segment = segments[depth];
  if (!segment) return from.entries.forEach(visit);
  const same = from.literal.get(segment.key);
  if (same) visitCovering(same, segments, depth + 1, visit);
  from.variable.forEach(({ segment: { key, only }, branch }) => {
    if (only?.wildcard && !only.pattern && segment.key !== '') branch.entries.forEach(visit);
    if (key === segment.key || (only && covers(only, segment)))
      visitCovering(branch, segments, depth + 1, visit);
  });
}

/** Whether a variable matches all that a later segment does. False when in doubt, so no reachable route is reported. */
function covers({ pattern }: PathParam, later: Segment): boolean {
  if (later.key === '') return false;
  if (pattern === undefined) return !later.variables.some((variable) => variable.wildcard);
  return later.variables.length === 0 && new RegExp(pattern, 'i').test(later.key);
}
