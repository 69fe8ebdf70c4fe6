// Reads which class a middleware validates the request against.
import type { ValidationSettings } from '../../../scanner/usage';
import type { RequestValidation } from '../../middleware-effects';
import type { LibraryCall } from '../flow/interpreter/execution';
import { toExpression } from '../flow/interpreter/symbolic';
import { onlyOf, type Value } from '../flow/interpreter/values';
import type { Project } from '../project';
import type { Part } from '../types/reading';
import { exportName } from './library-middleware';

const VALIDATING = /^validate(Sync|OrReject)?$/;
const TRANSFORMING = /^plainTo(Instance|Class)$/;

/** The validations among a middleware's library calls: each `validate(plainToInstance(Class, req.body), options)`. */
export function validationsIn(calls: readonly LibraryCall[], project: Project): RequestValidation<Part>[] {
  return calls.flatMap(({ callee, args: [subject, options] }) => {
    const instance = onlyOf(subject);
    if (callee.package !== 'class-validator' || !VALIDATING.test(exportName(callee))) return [];
    if (instance?.kind !== 'library' || !TRANSFORMING.test(exportName(instance))) return [];
    const [type, input = []] = instance.call?.args ?? [];
    const model = onlyOf(type);
    // The input may have a default, as in `req.body ?? {}`.
    const [part] = input.flatMap((each) => (each.kind === 'unknown' ? (each.label ?? []) : []));
    if (model?.kind !== 'class' || (part !== 'body' && part !== 'query')) return [];
    return {
      in: part,
      type: project.query('getTypeAtLocation', model.node),
      options: literalOptions(options),
    };
  });
}

/** The options whose values the source spells out. */
function literalOptions(value: Value | undefined): ValidationSettings {
  const options = onlyOf(value);
  const fields = options?.kind === 'object' ? [...options.fields] : [];
  return Object.fromEntries(
    fields.flatMap(([key, field]) => {
      const written = toExpression(field);
      const isSetting = written.kind === 'constant' && (key !== 'groups' || Array.isArray(written.value));
      return isSetting ? [[key, written.value]] : [];
    }),
  );
}
