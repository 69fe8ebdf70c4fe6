import type ts from 'typescript';
import type { ControllerEntry } from '../format';
import { docOf } from './comments';
import type { Query } from './compilers/compiler';
import { firstArgumentOf, type DecoratorUse } from './decorator-origins';
import { readHandler, type HandlerReading, type Readers } from './read-handler';
import { decoratedMembers, type DecoratedMember } from './read-class';
import { declaredName, instanceMembers, isHidden, literalValue } from './syntax';

const ROUTE_DECORATOR = /^(Get|Post|Put|Patch|Delete|Head|All|Method)$/;

/** A controller and its handlers, including those that it inherits. */
export interface ControllerReading extends Omit<ControllerEntry, 'entry' | 'id'> {
  node: ts.ClassLikeDeclaration;
  decorators: DecoratorUse[];
  handlers: HandlerReading[];
}

/** Reads a class if it is a controller. An app may wrap the library's decorators, so a route decorator or a controller decorator is enough. */
export function* readController(
  node: ts.ClassLikeDeclaration,
  isBuilt: boolean,
  readers: Readers,
): Query<ControllerReading | undefined> {
  const { project, origins } = readers;
  const { ts } = project;
  const own = origins.on(node);
  if (own.length === 0 && !isBuilt) return undefined;
  const lineage = yield* project.lineageOf(node);
  const decorated = lineage.flatMap((owner) => decoratedMembers(owner, origins, ts));
  const routes = new Set(decorated.filter(({ uses }) => uses.some(isRouteDecorator)).map(({ key }) => key));
  const mark = own.find(({ name }) => name.endsWith('Controller'));
  if (
    !isBuilt &&
    routes.size === 0 &&
    mark?.origin !== 'routing-controllers' &&
    !(mark && mayBeWrapped(decorated))
  )
    return undefined;

  const members = new Map(lineage.toReversed().flatMap((owner) => instanceMembers(owner, ts)));
  const scope = { ...readers, controller: node };
  const decoratorsOf = new Map(decorated.map((member) => [member.node, member.uses]));
  const handlers: HandlerReading[] = [];
  const undecorated = [...members].filter(
    ([, member]) => member.getSourceFile().isDeclarationFile && !isHidden(member, ts),
  );
  for (const key of new Set([
    ...decorated.map((member) => member.key),
    ...undecorated.map(([name]) => name),
  ])) {
    const member = members.get(key);
    const decorators = (member && decoratorsOf.get(member)) ?? [];
    const handler =
      member && (yield* readHandler({ key, node: member, uses: decorators }, routes.has(key), scope));
    if (handler) handlers.push(handler);
  }
  return {
    node,
    decorators: own,
    name: declaredName(node) ?? '',
    decorated: handlers.map(({ key }) => key),
    recorded: handlers.map(({ key }) => key).filter((key) => routes.has(key)),
    label: mark?.origin && literalValue(firstArgumentOf(mark, ts), ts)?.toString(),
    isBuilt: isBuilt || undefined,
    doc: docOf(project.commentOn(node)),
    handlers,
  };
}

function isRouteDecorator({ origin, name }: DecoratorUse): boolean {
  return origin === 'routing-controllers' && ROUTE_DECORATOR.test(name);
}

function mayBeWrapped(members: DecoratedMember[]): boolean {
  return members.some(({ uses }) => uses.some(({ origin }) => origin === undefined));
}
