import type { ApiType } from '../../../decorators/type-language';
import { HTML_TYPE, JSON_TYPE } from '../../../model/media-types';
import type { Schema } from '../../../model/swagger';
import type { Failure, Reply } from '../../../source/format';
import { copyJson } from '../../../support/json';
import { getOrAdd } from '../../../support/lists';
import type { Build } from '../../core/build';
import type { OperationContext } from '../../core/plugins';
import { errorClassReference, errorReference } from '../../schemas/error-bodies';
import { anyOfSchemas } from '../../schemas/unions';
import { TEXT_TYPE } from '../media-types';
import type { Body } from './bodies';
import { hasDefaultHandler, repliesWith, type Delivery } from './error-delivery';
import { bodyOfReply, stringified } from './replies';
import { answersOf } from './route-answers';
import { isRange, type Status } from './statuses';

/** Gives errors their bodies. What many routes share is made once. */
export class ErrorBodies {
  private readonly shared = new Map<Reply | ApiType, Body | null>();

  constructor(private readonly build: () => Build) {}

  /** What the client gets with an error. */
  ofDelivery({ error, status, by }: Delivery, context: OperationContext): Body[] {
    const { route } = context;
    if (by === 'default') return [{ schema: this.ofDefaultHandler(error, status, context) }];
    if (by === 'default as text' || by === 'server') {
      const text: Body = {
        schema: { type: 'string' },
        types: [route.driver === 'koa' ? TEXT_TYPE : HTML_TYPE],
      };
      // The default handler sends an error with no message whole.
      const whole: Body = { schema: { type: 'object' }, types: [JSON_TYPE] };
      return by === 'server' || error.texts.length > 0 ? [text] : [text, whole];
    }
    return this.stated(context) ?? (by === 'unknown' ? [] : this.ofHandler(by, context));
  }

  /** The body of an error status that is only declared. */
  ofStatus(status: Status, context: OperationContext): Body[] {
    const { route } = context;
    const replies = hasDefaultHandler(route)
      ? []
      : repliesWith(isRange(status) ? 'default' : status, answersOf(route).errorReplies);
    return this.stated(context) ?? replies.flatMap((reply) => this.ofHandler(reply, context));
  }

  private stated({ route, schemaFor }: OperationContext): Body[] | undefined {
    const { errorBody } = this.build();
    if (errorBody === undefined) return undefined;
    return this.once(errorBody, () => {
      const schema = schemaFor(errorBody, { name: 'ErrorResponse', usage: stringified(route) });
      return { schema, types: schema.type === 'string' ? undefined : [JSON_TYPE] };
    });
  }

  private ofHandler(reply: Reply, context: OperationContext): Body[] {
    const [status, ...others] = reply.statuses;
    const isFixed = typeof status === 'number' && others.length === 0 && !reply.statusFrom;
    const name = reply.when?.length ? `${reply.when[0]}Response` : `Error${isFixed ? status : ''}Response`;
    return this.once(reply, () => bodyOfReply(reply, name, context));
  }

  private once(source: Reply | ApiType, make: () => Body | undefined): Body[] {
    const body = getOrAdd(this.shared, source, () => make() ?? null);
    return body ? [copyJson(body)] : [];
  }

  private ofDefaultHandler(error: Failure, status: Status, { route }: OperationContext): Schema {
    const build = this.build();
    const { json, response } = route;
    if (json) {
      const own = error.type && errorClassReference(error, stringified(route), build);
      return own ?? errorReference(status === 400 ? 'BadRequestError' : 'HttpError', build);
    }
    // An error with no message is sent whole. The framework's own 400, 401 and 403 have one.
    const isText = response.contentType !== undefined || error.texts.length > 0;
    return isText
      ? { type: 'string' }
      : anyOfSchemas([{ type: 'string' }, errorReference('HttpError', build)]);
  }
}
