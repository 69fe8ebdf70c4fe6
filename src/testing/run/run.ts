import type { ResourceGraph } from '../graph/graph';
import type { OperationNode } from '../graph/operation';
import { isNamed } from '../requests/endpoints';
import { BodyCheck } from '../responses/check-body';
import type { SchemaParts } from '../responses/schema-parts';
import { show } from '../../support/wording';
import { checkAttempt } from './checks/every-response';
import { Coverage } from './findings/coverage';
import { Display } from './findings/display';
import { Findings } from './findings/findings';
import { Secrets } from './findings/secrets';
import { NO_CHANGE, type Change } from './findings/symptom';
import type { Client } from './http/client';
import { Credentials } from './http/credentials';
import { Sender, type Attempt } from './http/sender';
import { Users } from './http/users';
import { enabledChecks, type CheckApiOptions } from './options';
import { Reacher } from './reach/reacher';
import { Etags } from './resources/etags';
import { GivenValues } from './resources/given-values';
import { RequestBuilder } from './resources/request-builder';
import { ResourceStore } from './resources/store';

/** The parts of one run of `checkApi`, wired together. */
export class Run {
  /** The operations that may be called at all: those that `skip` does not name. */
  readonly callable: ReadonlySet<OperationNode>;
  /** The operations that are checked. Under `only`, the other callable ones serve as set-up. */
  readonly checked: ReadonlySet<OperationNode>;
  readonly users: Users;
  readonly values: GivenValues;
  readonly credentials: Credentials;
  readonly secrets: Secrets;
  readonly coverage: Coverage;
  readonly sender: Sender;
  readonly display: Display;
  readonly findings: Findings;
  readonly store: ResourceStore;
  readonly etags: Etags;
  readonly requests: RequestBuilder;
  readonly reacher: Reacher;
  readonly requestCheck: BodyCheck;
  readonly responseCheck: BodyCheck;

  constructor(
    readonly graph: ResourceGraph,
    readonly parts: SchemaParts,
    client: Client,
    options: CheckApiOptions,
  ) {
    const { only, skip = [] } = options;
    const isIn = (names: readonly string[], operation: OperationNode): boolean =>
      names.some((name) => isNamed(operation, name));
    this.callable = new Set(graph.operations.filter((operation) => !isIn(skip, operation)));
    this.checked = new Set([...this.callable].filter((operation) => !only || isIn(only, operation)));
    this.users = new Users(options);
    this.values = new GivenValues(options.values ?? {}, graph.operations);
    this.credentials = new Credentials(parts.document);
    this.secrets = new Secrets(this.credentials);
    // The app may quote a secret before any request has sent it.
    for (const [field, value] of this.values.entries()) this.secrets.addField(field, value);
    this.coverage = new Coverage(Boolean(options.report));
    this.sender = new Sender(client, parts, this.credentials, this.secrets, this.coverage);
    this.display = new Display(this.secrets, this.credentials, this.sender);
    this.findings = new Findings(enabledChecks(options), this.checked, this.display);
    this.store = new ResourceStore(graph);
    this.etags = new Etags(this);
    this.requests = new RequestBuilder(this);
    this.reacher = new Reacher(this);
    const showValue = (value: unknown): string => show(this.secrets.hideInValue(value));
    this.requestCheck = new BodyCheck(parts, { direction: 'request', allowExtraFields: true, showValue });
    this.responseCheck = new BodyCheck(parts, { showValue });
  }

  /** Applies the checks that hold for every response. `change` is what was done to a valid request to get it. */
  check(attempt: Attempt, change: Change = NO_CHANGE): void {
    this.findings.add(...checkAttempt(attempt, change, this));
  }
}
