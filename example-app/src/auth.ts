import type { Request } from 'express';
import { UnauthorizedError, type Action } from 'routing-controllers';
import { library } from './library';
import type { Member } from './models/member';

/** Finds the member whose API key is the request's bearer token. */
export function currentUserChecker({ request }: Action): Member {
  const apiKey = (request as Request).header('authorization')?.replace(/^Bearer /, '');
  const member = library.memberWithKey(apiKey ?? '');
  if (!member) throw new UnauthorizedError();
  return member;
}

/** Lets in a member who has one of the route's roles, or any member if the route names none. */
export function authorizationChecker(action: Action, roles: string[]): boolean {
  const { role } = currentUserChecker(action);
  return roles.length === 0 || roles.includes(role);
}
