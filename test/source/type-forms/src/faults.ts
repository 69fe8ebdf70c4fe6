import { ApiResponse } from 'apidocket';
import { ObjectId } from 'bson';
import { Get, HttpCode, JsonController } from 'routing-controllers';
// @ts-expect-error the module does not exist
import type { Missing } from './missing';
import { Address, User } from './models';
import type { Nest } from './types';

const copyOf = (user: User) => ({ ...user });

@JsonController('/faults')
export class FaultController {
  @Get('/spread') async spread() {
    return { ...new User(), token: 'a' };
  }
  @Get('/service') async service() {
    return [copyOf(new User())];
  }
  @Get('/typed') async typed(): Promise<User> {
    const user = { id: 1, password: 'secret' } as User;
    return user;
  }
  @Get('/careful') async careful() {
    const { password: _, ...rest } = new User();
    return { first: rest.id, second: { ...new User(), password: undefined }.id };
  }
  @Get('/declared') @ApiResponse({ type: Address }) async declared() {
    return [new Address()];
  }
  @Get('/agreed') @ApiResponse({ type: [Address] }) async agreed() {
    return [{ city: 'Oslo' }];
  }
  @Get('/id') async id() {
    return { id: new ObjectId('507f1f77bcf86cd799439011'), link: new URL('https://example.com/') };
  }
  @Get('/big') async big() {
    return { count: 1n };
  }
  @Get('/collections') async collections() {
    return { map: new Map([['a', 1]]), set: new Set(['a']) };
  }
  @Get('/promise') async promise() {
    return { later: Promise.resolve(1) };
  }
  @Get('/void') @HttpCode(204) async empty() {}
  @Get('/missing') async missing(): Promise<{ known: number; lost: Missing }> {
    return { known: 1, lost: 2 };
  }
  @Get('/any') async anything() {
    return JSON.parse('1');
  }
  @Get('/nest') async nest(): Promise<Nest<string>> {
    return { value: 'a' };
  }
}
