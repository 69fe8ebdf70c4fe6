import type { HttpMethod } from '../model/swagger';
import type { Template } from './path-template';
import type { PathParam, Route } from './route';

interface Segment {
  /** Equal for segments that match the same text. */
  key: string;
  variables: PathParam[];
  /** The variable, when it is the whole segment. */
  only: PathParam | undefined;
}

interface Branch {
  segment: Segment | undefined;
  literal: Map<string, Branch> | undefined;
  variable: Branch[];
  routes: { route: Route; rank: number }[];
}

/** Where a template ends in the tree, and the branches whose routes take all its requests. */
interface Position {
  own: Branch;
  covering: Branch[];
  /** The number of branches when `covering` was found. */
  asOf: number;
}

/** The first route to take all requests of a later one, if any does. */
export interface Shadow {
  earlier: Route | undefined;
  onSamePath: boolean;
}

/** The routes registered so far, by segment, so that finding a route's shadow does not scan them all. */
export class RouteTree {
  private branches = 0;
  private routes = 0;
  private readonly root = this.branch(undefined);
  private readonly positions = new Map<Template, Position>();

  register(route: Route, template: Template): Shadow {
    const { own, covering } = this.positionOf(template);
    const shadow: Shadow = { earlier: undefined, onSamePath: false };
    let lowest = Infinity;
    covering.forEach((branch) => {
      const found = branch.routes.find((entry) => answers(entry.route.method, route.method));
      if (!found || found.rank > lowest) return;
      lowest = found.rank;
      shadow.earlier = found.route;
      shadow.onSamePath = branch === own;
    });
    own.routes.push({ route, rank: this.routes++ });
    return shadow;
  }

  private positionOf(template: Template): Position {
    let position = this.positions.get(template);
    if (position?.asOf !== this.branches) {
      const segments = segmentsOf(template);
      const own = segments.reduce((parent, segment) => this.childOf(parent, segment), this.root);
      position = { own, covering: [], asOf: this.branches };
      collectCovering(this.root, segments, 0, position.covering);
      this.positions.set(template, position);
    }
    return position;
  }

  private childOf(parent: Branch, segment: Segment): Branch {
    let child =
      parent.literal?.get(segment.key) ?? parent.variable.find((each) => each.segment?.key === segment.key);
    if (child) return child;
    child = this.branch(segment);
    if (segment.variables.length > 0) parent.variable.push(child);
    else (parent.literal ??= new Map()).set(segment.key, child);
    return child;
  }

  private branch(segment: Segment | undefined): Branch {
    this.branches++;
    return { segment, literal: undefined, variable: [], routes: [] };
  }
}

/** Express lets a GET route answer HEAD. */
function answers(registered: HttpMethod, requested: HttpMethod): boolean {
  return registered === requested || (registered === 'get' && requested === 'head');
}

function segmentsOf({ path, pathParams }: Template): Segment[] {
  let next = 0;
  return path.split('/').map((text) => {
    if (!text.includes('{')) return { key: text.toLowerCase(), variables: [], only: undefined };
    const variables: PathParam[] = [];
    const key = text.replace(/\{[^}]*\}/g, () => {
      const variable = pathParams[next++] as PathParam;
      variables.push(variable);
      return `{${variable.wildcard}${variable.pattern ?? ''}}`;
    });
    return { key, variables, only: text === `{${variables[0]?.name}}` ? variables[0] : undefined };
  });
}

function collectCovering(from: Branch, segments: Segment[], depth: number, found: Branch[]): void {
  const segment = segments[depth];
  if (!segment) {
    found.push(from);
    return;
  }
  const same = from.literal?.get(segment.key);
  if (same) collectCovering(same, segments, depth + 1, found);
  for (const child of from.variable) {
    const only = child.segment?.only;
    if (only?.wildcard && !only.pattern && segment.key !== '') found.push(child);
    if (child.segment?.key === segment.key || (only && covers(only, segment))) {
      collectCovering(child, segments, depth + 1, found);
    }
  }
}

/** Says no when in doubt: a route is only called unreachable when it certainly is. */
function covers({ pattern }: PathParam, later: Segment): boolean {
  if (later.key === '') return false;
  if (pattern === undefined) return !later.variables.some((variable) => variable.wildcard);
  return later.variables.length === 0 && new RegExp(pattern, 'i').test(later.key);
}
