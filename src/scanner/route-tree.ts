import type { HttpMethod } from '../model/swagger';
import { NONE, plus } from '../support/lists';
import type { Template } from './path-template';
import type { PathParam, Route } from './route';

interface Segment {
  /** Equal for segments that match the same text. */
  key: string;
  variables: readonly PathParam[];
  /** The variable, when it is the whole segment. */
  only: PathParam | undefined;
}

interface Branch {
  segment: Segment | undefined;
  literal: Map<string, Branch> | undefined;
  variable: Branch[] | undefined;
  /** The routes that end here, newest first. */
  entries: Entry | undefined;
}

interface Entry {
  route: Route;
  rank: number;
  next: Entry | undefined;
}

/** Where a template ends in the tree, and the branches whose routes take all its requests. */
interface Position {
  own: Branch;
  covering: Branch[];
  /** The number of branches when `covering` was found. */
  asOf: number;
}

/** The first route to take all requests of a later one. */
export interface Shadow {
  earlier: Route;
  onSamePath: boolean;
}

/** The routes registered so far, by segment, so that finding a route's shadow does not scan them all. */
export class RouteTree {
  private branches = 0;
  private routes = 0;
  private readonly root = this.branch(undefined);
  private readonly positions = new Map<Template, Position>();

  register(route: Route, template: Template): Shadow | undefined {
    const { own, covering } = this.positionOf(template);
    let shadow: Shadow | undefined;
    let lowest = Infinity;
    for (let at = 0; at < covering.length; at++) {
      const branch = covering[at] as Branch;
      for (let entry = branch.entries; entry; entry = entry.next) {
        if (entry.rank > lowest || !answers(entry.route.method, route.method)) continue;
        lowest = entry.rank;
        shadow = { earlier: entry.route, onSamePath: branch === own };
      }
    }
    // A route behind another on its own path can never be the first to take a request.
    if (!shadow?.onSamePath) own.entries = { route, rank: this.routes++, next: own.entries };
    return shadow;
  }

  private positionOf(template: Template): Position {
    let position = this.positions.get(template);
    if (position?.asOf !== this.branches) {
      const segments = segmentsOf(template);
      let own = this.root;
      for (let at = 0; at < segments.length; at++) own = this.childOf(own, segments[at] as Segment);
      position = { own, covering: covering(this.root, segments, 0, []), asOf: this.branches };
      this.positions.set(template, position);
    }
    return position;
  }

  private childOf(parent: Branch, segment: Segment): Branch {
    let child =
      parent.literal?.get(segment.key) ?? parent.variable?.find((each) => each.segment?.key === segment.key);
    if (child) return child;
    child = this.branch(segment);
    if (segment.variables.length > 0) parent.variable = plus(parent.variable, child);
    else (parent.literal ??= new Map()).set(segment.key, child);
    return child;
  }

  private branch(segment: Segment | undefined): Branch {
    this.branches++;
    return { segment, literal: undefined, variable: undefined, entries: undefined };
  }
}

/** Express lets a GET route answer HEAD. */
function answers(registered: HttpMethod, requested: HttpMethod): boolean {
  return registered === requested || (registered === 'get' && requested === 'head');
}

function segmentsOf({ path, pathParams }: Template): Segment[] {
  let next = 0;
  return path.split('/').map((text) => {
    let key = '';
    let end = 0;
    const first = next;
    for (let start = text.indexOf('{'); start >= 0; start = text.indexOf('{', end)) {
      const { name, wildcard, pattern = '' } = pathParams[next++] as PathParam;
      key += `${text.slice(end, start)}{${wildcard}${pattern}}`;
      end = start + name.length + 2;
    }
    if (end === 0) return { key: text.toLowerCase(), variables: NONE, only: undefined };
    const variables = pathParams.slice(first, next);
    const only = text.length === (variables[0] as PathParam).name.length + 2 ? variables[0] : undefined;
    return { key: key + text.slice(end), variables, only };
  });
}

function covering(from: Branch, segments: Segment[], depth: number, before: Branch[]): Branch[] {
  if (depth === segments.length) return plus(before, from);
  const segment = segments[depth] as Segment;
  const same = from.literal?.get(segment.key);
  let found = same ? covering(same, segments, depth + 1, before) : before;
  for (let at = 0; from.variable && at < from.variable.length; at++) {
    const child = from.variable[at] as Branch;
    const only = child.segment?.only;
    if (only?.wildcard && !only.pattern && segment.key !== '') found = plus(found, child);
    if (child.segment?.key === segment.key || (only && covers(only, segment))) {
      found = covering(child, segments, depth + 1, found);
    }
  }
  return found;
}

/** Says no when in doubt: a route is only called unreachable when it certainly is. */
function covers({ pattern }: PathParam, later: Segment): boolean {
  if (later.key === '') return false;
  if (pattern === undefined) return !later.variables.some((variable) => variable.wildcard);
  return later.variables.length === 0 && new RegExp(pattern, 'i').test(later.key);
}
