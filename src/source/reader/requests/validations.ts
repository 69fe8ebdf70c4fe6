// Reads which class a middleware validates the request against.
import type ts from 'typescript';
import type { ValidationSettings } from '../../../scanner/usage';
import type { RequestValidation } from '../../middleware-effects';
import type { LibraryCall } from '../flow/interpreter/execution';
import { toExpression } from '../flow/interpreter/symbolic';
import { onlyOf, requestPartIn, type Possibility, type Value } from '../flow/interpreter/values';
import type { Project } from '../project';
import type { Part } from '../types/reading';
import { exportName } from './library-middleware';

const VALIDATING = /^validate(Sync|OrReject)?$/;
const TRANSFORMING = /^plainTo(Instance|Class)$/;

/** The validations among a middleware's library calls: each `validate(instance, options)` of a part of the request. */
export function validationsIn(calls: readonly LibraryCall[], project: Project): RequestValidation<Part>[] {
  return calls.flatMap(({ callee, args: [subject, options] }) => {
    if (callee.package !== 'class-validator' || !VALIDATING.test(exportName(callee))) return [];
    const { model, input = [] } = originOf(onlyOf(subject));
    const part = requestPartIn(input);
    if (!model || !part) return [];
    return { in: part, type: project.query('getTypeAtLocation', model), options: literalOptions(options) };
  });
}

/** The class and the data of `plainToInstance(Class, data)`, or of `Object.assign(new Class(), data)`. */
function originOf(instance: Possibility | undefined): { model?: ts.Node; input?: Value } {
  if (instance?.kind === 'object') return { model: instance.class, input: [instance] };
  if (instance?.kind !== 'library' || !TRANSFORMING.test(exportName(instance))) return {};
  const [type, input] = instance.call?.args ?? [];
  const model = onlyOf(type);
  return model?.kind === 'class' ? { model: model.node, input } : {};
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
