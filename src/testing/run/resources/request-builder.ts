import { kindOf } from '../../../model/schema-kinds';
import { messageOf } from '../../../support/errors';
import { valueAt } from '../../../support/pointer';
import { isLookup } from '../../graph/kinds';
import { isAboutItem, type OperationNode, type Reference } from '../../graph/operation';
import type { Input } from '../../requests/endpoints';
import { addressKey, type Field } from '../../requests/fields';
import { addressesIn, setValue } from '../../requests/input';
import { nearestAllowed, sample } from '../../requests/sampler';
import { textFor } from '../../requests/texts';
import { headerOf } from '../http/client';
import type { Attempt, PlannedRequest } from '../http/sender';
import type { Run } from '../run';
import type { IdOrigin, Variant } from '../variant';
import { BorrowedValues } from './borrowed-values';
import { IdChooser } from './choose-ids';
import { readFor, readWithIdsOf } from './read-subject';
import type { Resource } from './resource';
import { isHeldBack } from './safety';
import type { Setup } from './setup';

/** A request whose resources exist. */
export interface PreparedRequest extends PlannedRequest {
  setup: Setup;
  /** The variant that was filled, with the origin of each id made explicit. */
  variant: Variant;
  /** The created resources that it names. */
  resources: Resource[];
  /** The one that it reads, changes or deletes. */
  subject: Resource | undefined;
  /** Set once a probe has changed `input`. */
  isProbe?: boolean;
}

/** A prepared request that was sent. */
export type Sent = PreparedRequest & Attempt & { created: Resource[] };

/** Why a request cannot be built. */
export type Obstacle =
  | { obstacle: 'skipped' | 'held back' }
  | { obstacle: 'no resource'; reference: Reference }
  | { obstacle: 'values threw'; message: string };

/** A create gets ids from here on when it chooses its own, far above those that exist. */
const FIRST_NEW_ID = 900_000_000;

/** Builds requests from `values`, resources and samples, sends them, and keeps the store up to date. */
export class RequestBuilder {
  readonly borrowed = new BorrowedValues();
  private serial = 0;

  constructor(private readonly run: Run) {}

  /** Builds and sends a request; undefined if it cannot be built. */
  async trySend(operation: OperationNode, variant: Variant, setup: Setup): Promise<Sent | undefined> {
    const request = await this.prepare(operation, variant, setup);
    return 'obstacle' in request ? undefined : this.send(request);
  }

  /** Builds a request, after creating the resources that it needs. */
  async prepare(
    operation: OperationNode,
    variant: Variant,
    setup: Setup,
  ): Promise<PreparedRequest | Obstacle> {
    const { run } = this;
    if (!run.callable.has(operation)) return { obstacle: 'skipped' };
    if (isHeldBack(operation, run)) return { obstacle: 'held back' };
    await setup.takeSteps(variant.steps);
    let given: Map<Field, unknown>;
    try {
      given = await run.values.resolve(operation);
    } catch (error) {
      return { obstacle: 'values threw', message: messageOf(error) };
    }
    const input = this.sampleInput(operation, variant, given);
    const request = await this.fillIds({
      operation,
      input,
      user: variant.user,
      setup,
      variant,
      resources: [],
      subject: undefined,
    });
    if (!('obstacle' in request)) await this.fillEtag(request);
    return request;
  }

  async send(request: PreparedRequest): Promise<Sent> {
    const { store, sender } = this.run;
    const { operation, subject } = request;
    const sent: Sent = await sender.send({ ...request, created: [] });
    if (!sent.isSuccess) return sent;
    if (operation.kind === 'read' || isLookup(operation)) store.listed.record(operation, sent.json);
    else if (subject && operation.isDestructive && isAboutItem(operation) && !request.isProbe)
      store.markDeleted(subject);
    else
      sent.created = store.addResources(
        sent,
        request.resources,
        request.isProbe === true || request.variant.usesExamples,
      );
    if (subject && isAboutItem(operation))
      subject.etag = preferredEtag(headerOf(sent.response, 'etag'), subject.etag);
    return sent;
  }

  private sampleInput(operation: OperationNode, variant: Variant, given: Map<Field, unknown>): Input {
    const { subject, kind, newIdFields } = operation;
    const serial = ++this.serial;
    const newIds = newIdFields.map((field): [Field, unknown] => [field, newIdFor(field, serial)]);
    const borrowed = variant.borrows ? this.borrowed.for(operation) : [];
    const fixed = new Map(
      [...newIds, ...borrowed, ...given, ...variant.overrides].map(([field, value]) => [
        addressKey(field.address),
        value,
      ]),
    );
    // Without its id, a write could be about every resource.
    const present = [
      ...variant.included,
      ...given.keys(),
      ...(subject && kind !== 'read' ? [subject.field] : []),
    ];
    const included = new Set(
      present.flatMap(({ address }) => address.map((_, end) => addressKey(address.slice(0, end + 1)))),
    );
    const input = sample(
      operation.schema,
      {
        ...variant,
        serial,
        includes: (address) => included.has(addressKey(address)),
        given: (address) => fixed.get(addressKey(address)),
      },
      this.run.parts,
    ) as Input;
    this.noteSecrets(
      operation,
      input,
      [...borrowed].map(([field]) => field),
    );
    return input;
  }

  /** A secret that was not made up here must stay out of findings. */
  private noteSecrets(operation: OperationNode, input: Input, borrowed: Field[]): void {
    const { credentials, secrets, values } = this.run;
    for (const field of operation.fields) {
      if (!values.covers(operation, field) && !borrowed.includes(field)) continue;
      for (const value of addressesIn(input, field.address).map((address) => valueAt(input, address))) {
        if (!credentials.isSecret(field)) secrets.addNamed(value);
        else if (typeof value === 'string' && field.address[0] === 'header') secrets.addCredential(value);
        else secrets.add(value);
      }
    }
  }

  private async fillIds(request: PreparedRequest): Promise<PreparedRequest | Obstacle> {
    const { operation, input, variant, setup } = request;
    const chooser = new IdChooser(operation, variant, setup, this.run);
    const ids = new Map<Reference, IdOrigin>(variant.ids);
    let subject: Resource | undefined;
    // The subject goes first: if an earlier resource is used again, it brings its own parents.
    for (const reference of new Set([
      ...(operation.subject ? [operation.subject] : []),
      ...operation.references.values(),
    ])) {
      const { field } = reference;
      const addresses = addressesIn(input, field.address);
      if (addresses.length === 0 || variant.overrides.has(field) || this.run.values.covers(operation, field))
        continue;
      const chosen = await chooser.choose(reference);
      if (!chosen) return { obstacle: 'no resource', reference };
      if (chosen.id !== undefined) for (const address of addresses) setValue(input, address, chosen.id);
      if (reference === operation.subject) subject = chosen.resource;
      ids.set(reference, chosen.origin);
    }
    return { ...request, variant: { ...variant, ids }, resources: chooser.resources, subject };
  }

  /** Puts the resource's current `ETag` into `If-Match`: from a read if there is one, or else from the latest response. */
  private async fillEtag(request: PreparedRequest): Promise<void> {
    const { operation, input, variant, subject } = request;
    const field = operation.fields.find(isIfMatch);
    const isSent = field !== undefined && addressesIn(input, field.address).length > 0;
    if ((!isSent && !variant.sendsEtag) || (field && this.run.values.covers(operation, field))) return;
    const read =
      operation.kind === 'read' ? undefined : await readWithIdsOf(request, readFor(operation), this.run);
    const etag = preferredEtag(read?.isSuccess ? headerOf(read.response, 'etag') : '', subject?.etag);
    if (etag) setValue(input, field?.address ?? ['header', 'if-match'], etag);
  }
}

/** Whether a field is the `If-Match` header. */
export function isIfMatch({ address, name }: Field): boolean {
  return address[0] === 'header' && name.toLowerCase() === 'if-match';
}

/** Express adds a weak `ETag` to every response, which must not replace a strong one that the app set. */
function preferredEtag(latest: string, earlier: string | undefined): string | undefined {
  const isWeak = (etag: string): boolean => etag.startsWith('W/');
  return latest === '' || (earlier && isWeak(latest) && !isWeak(earlier)) ? earlier : latest;
}

function newIdFor({ schema }: Field, serial: number): unknown {
  return kindOf(schema.type) === 'number'
    ? nearestAllowed(FIRST_NEW_ID + serial, schema)
    : textFor(schema, '', FIRST_NEW_ID + serial);
}
