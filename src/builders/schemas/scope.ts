import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import type { ErrorCode } from '../../support/codes';
import type { Warning } from '../../support/errors';
import { LIMITS } from '../../support/limits';
import { capitalize } from '../../support/names';
import type { Build } from '../core/build';
import type { DefinitionRequest, DefinitionsBySource } from '../core/definition';
import type { PlacedWarning } from '../core/warnings';

/** What `Scope.define` needs to know of a definition, besides its place. */
export interface Naming extends Pick<
  DefinitionRequest,
  'model' | 'isInferred' | 'isObject' | 'family' | 'isAnonymous' | 'isWrapper' | 'declaredIn'
> {
  /** The name that the user gave. Without one it is named after its place. */
  name: string | undefined;
}

/** What the scopes under one declaration share. */
interface Declaration {
  unnamed?: DefinitionsBySource;
  tooDeep?: boolean;
  /** The name of the middleware that sends the value. */
  origin?: string;
}

/** The place where a type is being read. It locates messages, names anonymous models, and limits the nesting depth. */
export class Scope {
  constructor(
    readonly build: Build,
    readonly where: string,
    /** The name that an anonymous model gets here. */
    readonly name: string,
    readonly usage: Usage,
    private readonly path = '',
    private readonly depth = 0,
    private readonly declaration: Declaration = {},
  ) {}

  /** The scope one level down: in a property or, without a key, in an array or a wrapper. */
  into(key?: string, nameSuffix = capitalize(key ?? '')): Scope {
    const path = key === undefined ? this.path : this.path ? `${this.path}.${key}` : key;
    return new Scope(
      this.build,
      this.where,
      this.name + nameSuffix,
      this.usage,
      path,
      this.depth + 1,
      this.declaration,
    );
  }

  /** The same place, inside the definition of that name. */
  named(name: string): Scope {
    return new Scope(this.build, this.where, name, this.usage, this.path, this.depth, this.declaration);
  }

  /** The same place, for a value that the middleware of that name sends. */
  sentBy(origin: string | undefined): Scope {
    return origin === undefined
      ? this
      : new Scope(this.build, this.where, this.name, this.usage, this.path, this.depth, { origin });
  }

  /**
   * Whether the type is nested too deeply. Once one branch is, all stop, or a type that branches at each level would
   * never finish.
   */
  exceedsDepth(): boolean {
    if (this.depth > LIMITS.inlineDepth && !this.declaration.tooDeep) {
      this.declaration.tooDeep = true;
      const message = `The type is past the inline nesting depth limit of ${LIMITS.inlineDepth}. If it refers to itself, keep it in a constant: const Tree = objectOf({ children: [() => Tree] }).`;
      this.build.report.fail({ code: 'limit', where: this.where, message });
    }
    return this.declaration.tooDeep === true;
  }

  /** A reference to the definition that `make` will build. An anonymous one is shared only within its declaration. */
  define(
    source: object,
    { name, model, isInferred, isObject, family, declaredIn, isWrapper, isAnonymous = isWrapper }: Naming,
    make: (scope: Scope) => Schema,
  ): Schema {
    const { registry } = this.build;
    const { where, usage } = this;
    const nameOrigin = isInferred ? 'source' : 'given';
    const inside = name === undefined ? this : this.named(name);
    return registry.refer(
      source,
      usage,
      () => ({
        name: inside.name,
        nameOrigin: name === undefined ? 'derived' : nameOrigin,
        isAnonymous,
        isWrapper,
        declaredIn,
        origin: this.declaration.origin,
        isInferred,
        isObject,
        family: name === undefined ? `${where} ${inside.name}` : family,
        where,
        usage,
        model,
        build: () => make(inside),
      }),
      name === undefined ? (this.declaration.unnamed ??= new Map()) : registry.bySource,
    );
  }

  /** Reports a problem at this place, and returns `{}` so that the build can go on. */
  fail(code: ErrorCode, message: string): Schema {
    this.build.report.fail({ code, where: this.where, message: this.locate(message) });
    return {};
  }

  warn(code: string, message: string): void {
    this.build.report.warn({ code, where: this.where, message: this.locate(message) });
  }

  /** Records that a schema has no type. It is reported if the schema ends up in the document. */
  markGap(schema: Schema, message: string): void {
    this.build.gaps.set(schema, { code: 'unknown-type', where: this.where, message: this.locate(message) });
  }

  /** A placeholder for a schema, which reports a warning unless a decorator or plugin replaces it. */
  flagged(schema: Schema, { code, message, where }: Omit<Warning, 'where'> & Partial<Warning>): Schema {
    const place = this.path ? `${this.where}.${this.path}` : this.where;
    const finding: PlacedWarning =
      where === undefined
        ? { code, where: this.where, message: this.locate(message), reason: { message, place } }
        : { code, where, message };
    return this.build.registry.refer(finding, this.usage, () => ({
      name: 'Any',
      nameOrigin: 'derived',
      where: this.where,
      usage: this.usage,
      finding,
      build: () => schema,
    }));
  }

  /** A copy of a user's value as plain JSON. What JSON cannot hold is reported. */
  copy<T>(what: string, value: T): T | undefined {
    return this.build.report.copy(this.where, this.path ? `${what} of '${this.path}'` : what, value);
  }

  private locate(message: string): string {
    return this.path ? `At '${this.path}': ${message}` : message;
  }
}
