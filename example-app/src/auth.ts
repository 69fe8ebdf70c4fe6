import type { Request } from 'express';
import type { Action } from 'routing-controllers';
import { library } from './library';
import type { Member } from './models/member';

export function currentUserChecker({ request }: Action): Promise<Member | undefined> {
  return library.memberWithKey((request as Request).header('authorization')?.replace(/^Bearer /, ''));
}

export async function authorizationChecker(action: Action, roles: string[]): Promise<boolean> {
  const member = await currentUserChecker(action);
  return member !== undefined && (roles.length === 0 || roles.includes(member.role));
}
