import { bodyParameterOf } from '../../../model/operations';
import { Api, ApiOperation } from '../../../decorators/operations';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isStructuredBody, readsJson, TEXT_TYPE } from '../media-types';
import { isBody } from '../parameters/bound-params';

/** Warns of an object body under a plain `@Controller` that is documented as text, as no JSON parser is known. */
export const textBodiesCheck: OperationBuilderPlugin = {
  name: 'text-bodies',
  // A plugin may still set `consumes`.
  order: Number.MAX_VALUE,
  supports: ({ route, operation }) => !readsJson(route) && operation.consumes?.join() === TEXT_TYPE,
  apply(context) {
    const { operation, route, source, findAllAnnotations, warn } = context;
    const body = bodyParameterOf(operation);
    if (!body || !isStructuredBody(body.schema, context)) return;
    const declarations = [...findAllAnnotations(ApiOperation), ...findAllAnnotations(Api)];
    if (declarations.some(({ consumes }) => consumes) || route.params.find(isBody)?.mediaTypes) return;
    const reason = source
      ? 'the source shows no JSON parser'
      : 'without sourceTypes no JSON parser can be seen';
    warn(
      `A plain @Controller reads its body as text, and ${reason}, so an object body is documented as text/plain. If the app mounts express.json(), add @Api({ consumes: ['application/json'] }) to the controller, or use @JsonController.`,
      'text-body',
    );
  },
};
