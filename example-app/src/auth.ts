import type { Request } from 'express';
import type { Action } from 'routing-controllers';
import type { Member } from './models/member';
import { store } from './store';

export function currentUserChecker({ request }: Action): Member | undefined {
  const key = (request as Request).header('x-api-key');
  return store.members.find((member) => member.apiKey === key);
}

export function authorizationChecker(action: Action, roles: string[]): boolean {
  const member = currentUserChecker(action);
  return member !== undefined && (roles.length === 0 || roles.includes(member.role));
}
