import type ts from 'typescript';
import { unlessEmpty } from '../../../support/json';
import { distinctBy, getOrAdd } from '../../../support/lists';
import { STATUS_FIELDS, type Answers, type Failure, type MiddlewareEntry } from '../../format';
import type { Entries, EntryWriter } from '../entry-writer';
import type { Project } from '../project';
import type { Part } from '../types/reading';
import type { MiddlewareReading } from './middleware-answers';

/** Answers with their types still the compiler's. */
export type AnswersReading = Answers<Part, ts.ClassLikeDeclaration>;

/** Turns what functions can answer into the file's form. */
export class AnswerWriter {
  private readonly errorTypes = new Map<ts.Node, ts.Type>();
  private readonly ids = new Map<MiddlewareReading, string>();

  constructor(
    private readonly project: Project,
    private readonly entries: Entries,
  ) {}

  /** The types that must be read before these answers are written. */
  typesIn({ errors = [], replies = [] }: AnswersReading): Part[] {
    return [
      ...errors.flatMap((error) => this.typeOf(error) ?? []),
      ...replies.flatMap(({ body }) => body ?? []),
    ];
  }

  write({ errors = [], replies = [] }: AnswersReading, writer: EntryWriter): Answers {
    const written = {
      // Of a bare Error nothing is worth saying: any code can throw one.
      errors: errors
        .filter((error) => error.classes.length > 0 || hasStatus(error))
        .map((error) => ({ ...error, type: optional(this.typeOf(error), writer) })),
      replies: replies.map((reply) => ({ ...reply, body: optional(reply.body, writer) })),
    };
    return { errors: eachOnce(written.errors), replies: eachOnce(written.replies) };
  }

  /** The ids of the entries for some middleware. Equal ones share an entry, and one that says nothing has none. */
  refer(readings: MiddlewareReading[], writer: EntryWriter): string[] | undefined {
    const ids = readings.map((reading) => getOrAdd(this.ids, reading, () => this.add(reading, writer)));
    return eachOnce(ids.filter(Boolean));
  }

  private add(reading: MiddlewareReading, writer: EntryWriter): string {
    const { middleware, ids } = this.entries;
    const content = { ...reading, ...this.write(reading, writer) } as Omit<MiddlewareEntry, 'entry' | 'id'>;
    if (!(content.errors ?? content.replies ?? content.changesResult)) return '';
    const make = (): MiddlewareEntry => ({
      entry: 'middleware',
      id: ids.middleware.take(content.name || 'function'),
      ...content,
    });
    return getOrAdd(middleware, JSON.stringify(content), make).id;
  }

  private typeOf(error: Failure<ts.ClassLikeDeclaration>): ts.Type | undefined {
    const { type: node } = error;
    if (!node || !hasStatus(error)) return undefined;
    return getOrAdd(this.errorTypes, node, () => this.project.query('getTypeAtLocation', node));
  }
}

function hasStatus(error: Failure<unknown>): boolean {
  return STATUS_FIELDS.some((key) => error[key] !== undefined);
}

function optional(part: Part | undefined, writer: EntryWriter): ReturnType<EntryWriter['write']> | undefined {
  return part && writer.write(part, 'Reply');
}

/** A list without repeats; undefined if it is empty. */
function eachOnce<Item>(items: Item[]): Item[] | undefined {
  return unlessEmpty(items.length > 1 ? distinctBy(items, JSON.stringify) : items);
}
