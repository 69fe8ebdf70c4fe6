// The collections of an API, which are read from its paths.
import type { HttpMethod } from '../../model/swagger';
import { append, getOrAdd } from '../../support/lists';
import { ACTION_VERBS, CREATE_VERBS, DESTRUCTIVE_VERBS, isSignUp, normalName, wordsOf } from './names';
import type { OperationNode } from './operation';

/** The resources under one path. `/blog/categories` and `/shop/categories` are two collections with one name. */
export interface Collection {
  /** The normalized path, such as `/author/{}/book`. */
  key: string;
  /** The normalized last segment, such as `book`. */
  name: string;
  parent: Collection | undefined;
  children: Collection[];
  /** The variables that follow the collection in some path: `id` for `/books/{id}`. */
  idNames: Set<string>;
  /** The operations on the collection and on its items. */
  operations: OperationNode[];
}

/** What one path says about collections. */
export interface PathParts {
  /** The last collection in the path. */
  collection: Collection;
  /** For each variable, the collection that it follows. */
  variables: Map<string, Collection>;
  /** Whether a variable follows the last collection, as in `/books/{id}` and `/books/{id}/delete`. */
  namesItem: boolean;
  /** The verb that follows the last collection or is part of its segment, such as `delete`. */
  verb: string | undefined;
}

const CRUD_VERBS = new Set([...CREATE_VERBS, ...['update', 'edit', 'delete', 'remove', 'get', 'find']]);
/** The words that turn `delete` into `bulk-delete` or `deleteMany`. */
const QUANTIFIER = /^(bulk|batch|many|multiple)$/;
const FILLER = /^(by-?id|details?)$/i;

/** The tree of collections. */
export class Collections {
  private readonly root = collectionAt('', '', undefined);
  private readonly byKey = new Map<string, Collection>();
  private readonly byName = new Map<string, Collection[]>();

  /** Adds the collections in a path, and returns its parts. */
  addPath(path: string, method: HttpMethod): PathParts {
    const parts: PathParts = {
      collection: this.root,
      variables: new Map(),
      namesItem: false,
      verb: undefined,
    };
    let key = '';
    for (const segment of path.split('/').filter((each) => each !== '' && !FILLER.test(each))) {
      const variables = [...segment.matchAll(/\{([^{}]*)\}/g)].map(([, name = '']) => name);
      for (const name of variables) {
        parts.variables.set(name, parts.collection);
        parts.collection.idNames.add(name);
      }
      if (variables.length > 0) {
        key += '/{}';
        parts.namesItem = true;
        continue;
      }
      const { verb, rest } = splitVerb(segment, method);
      parts.verb = verb;
      if (rest === '') continue;
      key += `/${normalName(rest)}`;
      parts.collection = this.collectionFor(
        key,
        isSignUp(segment) ? 'user' : normalName(rest),
        parts.collection,
      );
      parts.namesItem = false;
    }
    return parts;
  }

  /** The collections with a normalized name, those nearest to a collection first. */
  named(name: string, near: Collection): Collection[] {
    return (this.byName.get(name) ?? []).toSorted((a, b) => closeness(b, near) - closeness(a, near));
  }

  private collectionFor(key: string, name: string, parent: Collection): Collection {
    return getOrAdd(this.byKey, key, () => {
      const collection = collectionAt(key, name, parent);
      parent.children.push(collection);
      append(this.byName, name, collection);
      return collection;
    });
  }
}

/** A collection and those above it, the nearest first. */
export function lineageOf(collection: Collection | undefined): Collection[] {
  return collection ? [collection, ...lineageOf(collection.parent)] : [];
}

/** How many collections the paths of two collections share. */
export function closeness(one: Collection, other: Collection): number {
  const lineage = lineageOf(other);
  return lineageOf(one).filter((each) => lineage.includes(each)).length;
}

function collectionAt(key: string, name: string, parent: Collection | undefined): Collection {
  return { key, name, parent, children: [], idNames: new Set(), operations: [] };
}

/** Splits `createUser` into its verb and the rest. Under GET and DELETE, a word such as `archive` is a noun. */
function splitVerb(segment: string, method: HttpMethod): { verb?: string; rest: string } {
  const words = wordsOf(segment);
  const [first = '', ...others] = words.length > 1 ? words.filter((word) => !QUANTIFIER.test(word)) : words;
  const takesActions = method === 'post' || method === 'put' || method === 'patch';
  const isAction =
    takesActions && others.length === 0 && (ACTION_VERBS.has(first) || DESTRUCTIVE_VERBS.has(first));
  return CRUD_VERBS.has(first) || isAction ? { verb: first, rest: others.join('-') } : { rest: segment };
}
