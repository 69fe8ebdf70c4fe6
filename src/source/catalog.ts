import { pick } from '../decorators/derived-classes';
import { modelKeys, ownModelKeys } from '../decorators/model-keys';
import { annotatedClasses } from '../decorators/store';
import { transformedClasses } from '../decorators/transformer-records';
import { validatedClasses } from '../decorators/validator-records';
import type { Handler } from '../scanner/route';
import { classNamed, isClass, parentOf, type Class } from '../support/class';
import type { Warning } from '../support/errors';
import { AppJoin } from './app-join';
import { ClassJoin, leavesRecords, type Sighting } from './class-join';
import type { ClassEntry, Entry, MiddlewareEntry, RaisedError, SourceType, TypeEntry } from './format';
import { joinHandlers, STALE, type JoinedHandler } from './handler-join';
import { joinMiddleware, type JoinedMiddleware } from './middleware-join';
import { DeclarationsByName } from './declarations-by-name';
import { correctErrorBodyTypes } from './error-body-types';
import { without } from './unions';

/** The run-time class of a declaration: the app's own, or a placeholder with its name and what it inherits. */
export interface RuntimeClass {
  /** Undefined when decorators that could not be found may change its shape. */
  model: Class | undefined;
  /** Why its decorators are not applied. */
  problem?: Warning;
}

/** The file of `apidocket types`, joined to the classes of the running app. */
export class SourceCatalog {
  readonly apps: AppJoin;
  /** Every error that a handler or a middleware can raise. */
  readonly raisedErrors: readonly RaisedError[];
  private readonly types = new Map<string, TypeEntry>();
  private readonly classes = new Map<string, ClassEntry>();
  private readonly handlers: Map<Class, Map<string, JoinedHandler>>;
  private readonly middleware = new Map<string, MiddlewareEntry>();
  private readonly globals: DeclarationsByName<MiddlewareEntry>;
  private readonly join: ClassJoin;
  private readonly runtime = new Map<string, RuntimeClass>();
  private readonly placeholders = new Map<Class, ClassEntry>();
  private readonly staleNames: ReadonlySet<string>;

  /** `named` are classes that the app's options name, which may have no decorator to be found by. */
  constructor(
    entries: readonly Entry[],
    handlers: readonly Handler[],
    named: readonly Class[],
    private readonly warn: (warning: Warning) => void,
  ) {
    for (const entry of entries) {
      if (entry.entry === 'type') this.types.set(entry.id, entry);
      if (entry.entry === 'class') this.classes.set(entry.id, entry);
      if (entry.entry === 'middleware') this.middleware.set(entry.id, entry);
    }
    correctErrorBodyTypes(entries, (type) => this.resolve(type));
    this.apps = new AppJoin(
      entries.filter((entry) => entry.entry === 'app'),
      this.middleware,
    );
    this.raisedErrors = entries.flatMap((entry) => ('raises' in entry ? (entry.raises ?? []) : []));
    this.globals = new DeclarationsByName([...this.middleware.values()].filter(({ isClass }) => isClass));
    this.handlers = joinHandlers(handlers, entries, warn);
    const loaded = new Set([...validatedClasses(), ...annotatedClasses(), ...transformedClasses(), ...named]);
    const sightings = handlers.flatMap((handler) => this.sightingsInHandler(handler));
    this.join = new ClassJoin(this.classes.values(), loaded, sightings, (entry, model) =>
      this.sightingsInClass(entry, model),
    );
    this.staleNames = new Set(
      [...loaded].filter((model) => this.join.isStale(model)).map(({ name }) => name),
    );
  }

  handlerOf({ controller, handlerName }: Handler): JoinedHandler | undefined {
    return this.handlers.get(controller)?.get(handlerName);
  }

  /** The entries for a route's middleware, each with the classes or functions that it may be. */
  middlewareOf(route: Handler): JoinedMiddleware[] {
    if (route.middleware.length === 0) return [];
    const { handler, controller } = this.handlerOf(route) ?? {};
    const entriesOf = (ids: string[] = []): MiddlewareEntry[] =>
      ids.flatMap((id) => this.middleware.get(id) ?? []);
    const written = { method: entriesOf(handler?.uses), controller: entriesOf(controller?.uses) };
    return joinMiddleware(route.middleware, written, this.globals);
  }

  entryNamed(id: string): TypeEntry | undefined {
    return this.types.get(id);
  }

  /** The types of this name that have `@apiModel`. */
  publishedTypes(name: string): TypeEntry[] {
    return [...this.types.values()].filter((entry) => entry.isPublished && entry.name === name);
  }

  /** A type, or what it refers to. */
  resolve(type: SourceType): Exclude<SourceType, { kind: 'ref' }> {
    let target = type;
    // References that were edited can form a cycle.
    for (let left = this.types.size; typeof target === 'object' && target.kind === 'ref'; left--)
      target = (left > 0 && this.types.get(target.id)?.type) || 'unresolved';
    return target;
  }

  /** The one class of a name that the source describes, which may have no decorator. */
  classNamed(name: string): Class | undefined {
    const [entry, ...others] = [...this.classes.values()].filter((each) => each.name === name && each.type);
    return entry && others.length === 0 ? this.classFor(entry.id).model : undefined;
  }

  /** The declaration of a run-time class. */
  declarationOf(model: Class): ClassEntry | undefined {
    return this.placeholders.get(model) ?? this.join.entryOf(model);
  }

  /** The type of a class's instances. A class that the file should have, and does not, is reported. */
  instanceOf(model: Class): TypeEntry | undefined {
    const entry = this.declarationOf(model);
    if (entry) return this.types.get(entry.type ?? '');
    if (this.join.isStale(model)) this.warn({ ...STALE, where: model.name });
    else if (ownModelKeys(model).length > 0 && this.join.candidatesFor(model).length > 1)
      this.warn(unjoined(model.name));
    return undefined;
  }

  classFor(id: string): RuntimeClass {
    const known = this.runtime.get(id);
    if (known) return known;
    // Set first, for a class that extends itself in code that does not compile.
    this.runtime.set(id, { model: undefined });
    const entry = this.classes.get(id);
    const found = entry ? this.findClass(entry) : { model: undefined };
    this.runtime.set(id, found);
    return found;
  }

  /** The id of the class that a value, or each of its elements, is an instance of. */
  classIn(type: SourceType): string | undefined {
    const element = this.elementOf(type);
    return typeof element === 'object' && element.kind === 'object' ? element.class : undefined;
  }

  /** A type without null, undefined and one level of collection. */
  elementOf(type: SourceType): Exclude<SourceType, { kind: 'ref' }> {
    const value = this.resolve(without(type, 'null', 'undefined'));
    const isCollection =
      typeof value === 'object' && (value.kind === 'array' || value.kind === 'set' || value.kind === 'map');
    return isCollection ? this.resolve(without(value.of, 'null', 'undefined')) : value;
  }

  private findClass(entry: ClassEntry): RuntimeClass {
    const [model, ...others] = this.join.classesOf(entry);
    if (model && others.length === 0) return { model };
    if (this.staleNames.has(entry.name))
      return { model: undefined, problem: { ...STALE, where: entry.name } };
    const base = this.baseOf(entry);
    const problem = model || leavesRecords(entry) ? unjoined(entry.name) : base?.problem;
    if ((problem && entry.transformed) || (base && !base.model)) return { model: undefined, problem };
    const placeholder = classNamed(entry.name, base?.model);
    this.placeholders.set(placeholder, entry);
    return { model: placeholder, problem };
  }

  /** A class that extends `pick(…)` or a mixin names no parent, but its members show where they are from. */
  private baseOf({ parent, type = '' }: ClassEntry): RuntimeClass | undefined {
    if (parent !== undefined) return this.classFor(parent);
    const instance = this.types.get(type)?.type;
    const members = typeof instance === 'object' && instance.kind === 'object' ? instance.members : [];
    const origins = [...new Set(members.flatMap(({ from }) => from ?? []))].map((id) => this.classFor(id));
    const taken = new Set(members.filter(({ from }) => from).map(({ key }) => key));
    const keysOf = ({ model }: RuntimeClass): string[] =>
      model ? modelKeys(model).filter((key) => taken.has(key)) : [];
    const [origin] = origins.toSorted(
      (a, b) => Number(!b.model) - Number(!a.model) || keysOf(b).length - keysOf(a).length,
    );
    if (!origin?.model) return origin;
    return { ...origin, model: pick(origin.model as Class<Record<string, unknown>>, keysOf(origin)) };
  }

  private sightingsInHandler(handler: Handler): Sighting[] {
    const entry = this.handlerOf(handler)?.handler;
    if (!entry) return [];
    const inArguments = handler.params.flatMap(({ index, type }) =>
      this.sighting(entry.arguments[index]?.type, type),
    );
    return [...inArguments, ...this.sighting(entry.returns, handler.returnType)];
  }

  private sightingsInClass({ type = '', parent = '' }: ClassEntry, model: Class): Sighting[] {
    const instance = this.types.get(type)?.type;
    const members = typeof instance === 'object' && instance.kind === 'object' ? instance.members : [];
    const [base, baseModel] = [this.classes.get(parent), parentOf(model)];
    return [
      ...members.flatMap((member) =>
        this.sighting(member.type, Reflect.getMetadata('design:type', model.prototype, member.key)),
      ),
      ...(base && baseModel ? [[base, baseModel] satisfies Sighting] : []),
    ];
  }

  private sighting(type: SourceType | undefined, reflected: unknown): Sighting[] {
    const entry = type && this.classes.get(this.classIn(type) ?? '');
    return entry && isClass(reflected) ? [[entry, reflected]] : [];
  }
}

function unjoined(where: string): Warning {
  const message = `The class in the source cannot be matched to one of the classes that are loaded, so its decorators and its source are not used together. If several have this name and these keys, rename one. If only its type is imported, list it in models. If a minifier renamed it, keep class names.`;
  return { code: 'unjoined-class', where, message };
}
