import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { unlessEmpty } from '../../../support/json';
import { distinctBy, getOrAdd } from '../../../support/lists';
import type { AppEntry, Effects, ErrorBranch, RaisedError, ResponseContent } from '../../format';
import type { AppReading, MountedReading } from '../app/read-apps';
import type { Entries } from '../entries';
import type { EntryWriter } from '../entry-writer';
import type { Project } from '../project';
import { typesInBodyEffects, writeBodyEffects } from '../requests/body-effects';
import type { Part } from '../types/reading';
import type { EffectsReading } from './effects';
import type { BranchReading } from './error-handlers';
import type { MiddlewareReading } from './middleware';
import type { ErrorReading } from './raised-errors';

/** Writes errors, responses, middleware and apps in the form of the types file. */
export class EffectsWriter {
  private readonly errorTypes = new Map<ts.Node, ts.Type>();
  private readonly ids = new Map<MiddlewareReading, string>();

  constructor(
    private readonly project: Project,
    private readonly entries: Entries,
  ) {}

  /** The types that must be read before some effects are written. */
  typesIn({
    raises,
    responses,
    branches = [],
    ...others
  }: EffectsReading & Partial<MiddlewareReading>): Part[] {
    const errors = [...raises, ...branches.flatMap((branch) => branch.raises ?? [])];
    const contents = [...responses, ...branches.flatMap((branch) => branch.response ?? [])];
    return [
      ...errors.flatMap((error) => this.typeOf(error) ?? []),
      ...contents.flatMap(({ body }) => body ?? []),
      ...typesInBodyEffects(others),
    ];
  }

  write({ raises, responses, unresolved }: EffectsReading, writer: EntryWriter): Effects {
    return {
      raises: eachOnce(raises.map((error) => this.writeError(error, writer))),
      responses: eachOnce(responses.map((response) => withBody(response, writer))),
      isPartlyKnown: unresolved.length > 0 || undefined,
    };
  }

  /** The ids of the entries for some middleware. Equal ones share an entry, and one with no effects has none. */
  refer(readings: readonly MiddlewareReading[], writer: EntryWriter): string[] | undefined {
    const ids = readings.map((reading) =>
      getOrAdd(this.ids, reading, () => this.addMiddleware(reading, writer)),
    );
    return eachOnce(ids.filter(Boolean));
  }

  /** Adds the entry for an app, unless the source shows nothing of it but its controllers. */
  addApp(app: AppReading, writer: EntryWriter): void {
    const mounted = (list: MountedReading[]): AppEntry['errorHandlers'] =>
      eachOnce(
        list.flatMap(({ reading, path }) => this.refer([reading], writer)?.map((id) => ({ id, path })) ?? []),
      );
    const settings = {
      authorizationChecker: app.authorizationChecker && this.write(app.authorizationChecker, writer),
      currentUserChecker: app.currentUserChecker && this.write(app.currentUserChecker, writer),
      middleware: mounted(app.middleware),
      errorHandlers: mounted(app.errorHandlers),
      catchesRejections: app.catchesRejections || undefined,
    };
    if (Object.values(settings).every((value) => value === undefined)) return;
    const content = { controllers: app.controllers, ...settings };
    const { apps } = this.entries;
    const id = apps.has(app.id) ? `${app.id}#${hashOf(content)}` : app.id;
    apps.set(id, { entry: 'app', id, ...content });
  }

  private addMiddleware(reading: MiddlewareReading, writer: EntryWriter): string {
    const { node, isMade, name, label, role, isClass, branches = [] } = reading;
    const effects = {
      ...this.write(reading, writer),
      branches: unlessEmpty(branches.map((branch) => this.writeBranch(branch, writer))),
      limits: reading.limits,
      ...writeBodyEffects(reading, (type) => writer.write(type, 'Envelope')),
    };
    if (Object.values(effects).every((value) => value === undefined)) return '';
    const content = { name, label, role, isClass, ...effects };
    // An id has no counter, so that it stays the same when other middleware is added.
    const { middleware } = this.entries;
    const plain = `${content.name || 'function'}@${this.project.locate(node).file}`;
    const id = isMade || middleware.has(plain) ? `${plain}#${hashOf(content)}` : plain;
    middleware.set(id, { entry: 'middleware', id, ...content });
    return id;
  }

  private writeBranch(branch: BranchReading, writer: EntryWriter): ErrorBranch {
    const { response, raises } = branch;
    return {
      ...branch,
      response: response && withBody(response, writer),
      raises: raises && eachOnce(raises.map((error) => this.writeError(error, writer))),
    };
  }

  private writeError(error: ErrorReading, writer: EntryWriter): RaisedError {
    const type = this.typeOf(error);
    return { ...error, type: type && writer.write(type, 'Reply') };
  }

  private typeOf({ type: node }: ErrorReading): ts.Type | undefined {
    return node && getOrAdd(this.errorTypes, node, () => this.project.query('getTypeAtLocation', node));
  }
}

function withBody<Content extends ResponseContent<Part>>(
  content: Content,
  writer: EntryWriter,
): Omit<Content, 'body'> & ResponseContent {
  return { ...content, body: content.body && writer.write(content.body, 'Reply') };
}

function hashOf(content: object): string {
  return createHash('sha1').update(JSON.stringify(content)).digest('hex').slice(0, 8);
}

/** A list without repeats; undefined if it is empty. */
function eachOnce<Item>(items: Item[]): Item[] | undefined {
  return unlessEmpty(items.length > 1 ? distinctBy(items, JSON.stringify) : items);
}
