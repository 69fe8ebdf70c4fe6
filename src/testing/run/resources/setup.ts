import type { User } from '../http/users';
import type { Run } from '../run';
import type { Step, Variant } from '../variant';
import type { OperationNode } from '../../graph/operation';
import type { SentRequest } from './request-builder';
import type { Resource, Source } from './resource';

/**
 * The resources of one test. Each is created when a request first needs it, and later requests of the test share it,
 * so that a task and the project in its path belong together. A new `Setup` means fresh resources.
 */
export class Setup {
  private readonly resources = new Map<Source, Resource>();
  private readonly creating = new Set<Source>();
  private readonly stepsTaken = new Set<Variant>();

  constructor(
    private readonly run: Run,
    /** The user who creates the resources, wherever that user may. */
    readonly user: User,
  ) {}

  /** The sources that this set-up has a resource of, the latest first. */
  get sources(): Source[] {
    return [...this.resources.keys()].reverse();
  }

  /** This set-up's resource from a source. If no new one can be created, an earlier one is used again. */
  async obtain(source: Source): Promise<Resource | undefined> {
    const current = this.resources.get(source);
    if (current && !current.isDeleted) return current;
    const created = await this.create(source);
    const fresh = created.find((resource) => resource.source === source);
    const resource = fresh?.isOwned ? fresh : (source.resources.find(isReusable) ?? fresh);
    for (const each of resource === fresh ? created : []) this.resources.set(each.source, each);
    if (resource) this.adopt(resource);
    return resource;
  }

  /** Runs a source's producer once more, without adding the result to this set-up. */
  async create(source: Source): Promise<Resource[]> {
    const variant = this.run.reacher.variantOf(source.producer);
    // A resource that refers to its own collection, as a folder does to its parent, must not recur for ever.
    if (!variant || this.creating.has(source)) return [];
    this.creating.add(source);
    const sent = await this.send(source.producer, variant);
    this.creating.delete(source);
    return sent?.created ?? [];
  }

  /** Makes a resource and its parents the ones that later requests use. */
  adopt(resource: Resource): this {
    for (const parent of resource.parents) this.adopt(parent);
    this.resources.set(resource.source, resource);
    return this;
  }

  /** Sends the steps that this set-up has not had yet. */
  async takeSteps(steps: readonly Step[]): Promise<void> {
    for (const { operation, variant } of steps) {
      if (this.stepsTaken.has(variant)) continue;
      this.stepsTaken.add(variant);
      await this.send(operation, variant);
    }
  }

  /** Sends a set-up request as this set-up's user if possible, and otherwise as the user for whom it has worked. */
  private async send(operation: OperationNode, variant: Variant): Promise<SentRequest | undefined> {
    const users = new Set(this.user.hasRoleFor(operation) ? [this.user, variant.user] : [variant.user]);
    for (const user of users) {
      const sent = await this.run.requests.trySend(operation, { ...variant, user }, this);
      if (sent?.isSuccess) return sent;
    }
    return undefined;
  }
}

function isReusable({ isOwned, isDeleted, parents }: Resource): boolean {
  return isOwned && !isDeleted && parents.every((parent) => !parent.isDeleted);
}
