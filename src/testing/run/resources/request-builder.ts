import { kindOf } from '../../../model/schema-kinds';
import { messageOf } from '../../../support/errors';
import { valueAt } from '../../../support/pointer';
import { isLookup } from '../../graph/kinds';
import { isAboutItem, type OperationNode, type ResourceReference } from '../../graph/operation';
import type { Input } from '../../requests/endpoints';
import { addressKey, type Field } from '../../requests/fields';
import { addressesIn, setValue } from '../../requests/input';
import { nearestAllowed, sample } from '../../requests/sampler';
import { textFor } from '../../requests/texts';
import { unknownId } from '../../requests/unknown-ids';
import { rateLimited } from '../checks/every-response';
import type { Attempt, PlannedRequest } from '../http/sender';
import type { Run } from '../run';
import type { IdOrigin, Variant } from '../variant';
import { BorrowedValues } from './borrowed-values';
import { IdChooser } from './choose-ids';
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
export type SentRequest = PreparedRequest & Attempt & { created: Resource[] };

/** Why a request cannot be built. */
export type Obstacle =
  | { obstacle: 'skipped' | 'held back' }
  | { obstacle: 'no resource'; reference: ResourceReference }
  | { obstacle: 'values threw'; message: string };

/** A create gets ids from here on when it chooses its own, far above those that exist. */
const FIRST_NEW_ID = 900_000_000;

/** Builds requests from `values`, resources and samples, sends them, and keeps the store up to date. */
export class RequestBuilder {
  readonly borrowed = new BorrowedValues();
  private serial = 0;

  constructor(private readonly run: Run) {}

  /** Builds and sends a request; undefined if it cannot be built. */
  async trySend(operation: OperationNode, variant: Variant, setup: Setup): Promise<SentRequest | undefined> {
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
    if (!('obstacle' in request)) await run.etags.fillIfMatch(request);
    return request;
  }

  async send(request: PreparedRequest): Promise<SentRequest> {
    const { store, sender, findings, etags } = this.run;
    const { operation, subject } = request;
    const sent: SentRequest = await sender.send({ ...request, created: [] });
    // A limit that refuses a set-up request leaves something untested too.
    findings.add(...rateLimited(sent));
    if (!sent.isSuccess) return sent;
    if (operation.kind === 'read' || isLookup(operation)) store.listed.record(operation, sent.json);
    else if (subject && operation.isDestructive && isAboutItem(operation) && !request.isProbe)
      store.markDeleted(subject);
    else this.keepResources(sent);
    etags.record(sent);
    return sent;
  }

  /** Puts the resources that a POST returned into the store. */
  keepResources(sent: SentRequest): void {
    const { operation, variant, resources, isProbe } = sent;
    const { store, values } = this.run;
    const hasGivenBody = operation.fields.some(
      (field) => field.address[0] === 'body' && values.covers(operation, field),
    );
    const origin = variant.usesExamples || variant.borrows || hasGivenBody ? 'fixed' : 'made up';
    sent.created = store.addResources(sent, resources, isProbe ? 'probe' : origin);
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
    // Where the schema allows so few ids that any may be taken, a create that chose its own could overwrite a resource.
    const mayBeTaken = (field: Field): boolean =>
      newIdFields.includes(field) && unknownId(field.schema) === undefined;
    // Without its id, a write could be about every resource.
    const present = [
      ...variant.included.filter((field) => !mayBeTaken(field)),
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
    const { secrets, values } = this.run;
    for (const field of operation.fields) {
      if (!values.covers(operation, field) && !borrowed.includes(field)) continue;
      for (const address of addressesIn(input, field.address))
        secrets.addField(field, valueAt(input, address));
    }
  }

  private async fillIds(request: PreparedRequest): Promise<PreparedRequest | Obstacle> {
    const { operation, input, variant, setup } = request;
    const chooser = new IdChooser(operation, variant, setup, this.run);
    const ids = new Map<ResourceReference, IdOrigin>(variant.ids);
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
}

function newIdFor({ schema }: Field, serial: number): unknown {
  return kindOf(schema.type) === 'number'
    ? nearestAllowed(FIRST_NEW_ID + serial, schema)
    : textFor(schema, '', FIRST_NEW_ID + serial);
}
