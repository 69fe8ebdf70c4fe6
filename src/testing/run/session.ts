import { listResponses } from '../../model/operations';
import { ownMediaTypesOf } from '../../model/overlay';
import { apiDocsError } from '../../support/errors';
import { pickFields } from '../../support/json';
import { LIMITS } from '../../support/limits';
import { asReceived } from '../requests/as-received';
import type { Input } from '../requests/endpoints';
import { encode, type WireRequest } from '../requests/wire';
import { matchOperationResponse, tryJson } from '../responses/match-response';
import { BodyCheck } from '../responses/check-body';
import { bestListed } from '../responses/media-ranges';
import type { SchemaParts } from '../responses/schema-parts';
import type { Client, Reply } from './client';
import { Findings, type ApiCheck } from './findings';
import { Inputs, type Filled, type Variant } from './inputs';
import { checksOf, HEADERS, type CheckApiOptions } from './options';
import { Redaction } from './redaction';
import { Rows, type Row } from './rows';
import type { Target } from './targets';

/** One request and what came of it. */
export interface Attempt extends Filled {
  target: Target;
  request: WireRequest;
  reply: Reply;
  /** The answer's JSON. */
  answer: unknown;
  isSuccess: boolean;
  /** The row that it made. */
  created?: Row;
}

const STREAM_TYPE = /event-stream|nd-?json|jsonl|json-seq|stream\+json|mixed-replace/i;
const MOST_SILENCES = 2;

/** The state of one run, and the sending and judging of each request. */
export class Session {
  readonly findings: Findings;
  readonly rows: Rows;
  readonly inputs: Inputs;
  readonly redaction = new Redaction();
  /** For each operation that has succeeded, the way that its request was filled. */
  readonly working = new Map<Target, Variant>();
  /** Put before every path. */
  prefix = '';
  private readonly ofRequests: BodyCheck;
  private readonly ofResponses: BodyCheck;
  private readonly spent = new Map<Target, { requests: number; silences: number }>();
  private credentials: Record<string, string> | undefined;

  constructor(
    readonly targets: Target[],
    readonly parts: SchemaParts,
    private readonly client: Client,
    private readonly options: CheckApiOptions,
  ) {
    this.findings = new Findings(checksOf(options));
    this.rows = new Rows(targets);
    this.inputs = new Inputs(options.values ?? {}, this.rows, parts, this.redaction);
    this.ofRequests = new BodyCheck(parts, { direction: 'request', allowExtraFields: true });
    this.ofResponses = new BodyCheck(parts, {});
  }

  /** Whether an operation may be sent more than it needs. Each request that gets no answer costs a whole deadline. */
  hasBudget(target: Target): boolean {
    const { requests = 0, silences = 0 } = this.spent.get(target) ?? {};
    return requests < LIMITS.requestsPerOperation && silences < MOST_SILENCES;
  }

  /** Whether the credentials set a header, which is then not the run's to change. */
  isCredential(name: string): boolean {
    return name.toLowerCase() in (this.credentials ?? {});
  }

  /** Why the document refuses a request; undefined if it allows it. */
  whyRefused(target: Target, input: Input): string | undefined {
    const problems = this.ofRequests.check(asReceived(target, input, this.parts), target.schema);
    const message = problems.find(({ code }) => code !== 'unchecked')?.message;
    return message?.replace(/^The body(?: at \/(\w+)\/?(\S*))?/, (_, place = 'request', pointer = '') =>
      pointer ? `'${pointer.replaceAll('/', '.')}'` : `the ${place}`,
    );
  }

  async sendVariant(target: Target, variant: Variant): Promise<Attempt> {
    return this.send(target, await this.inputs.fill(target, variant));
  }

  async send(target: Target, filled: Filled, isStranger = false): Promise<Attempt> {
    const header = pickFields(
      filled.input.header ?? {},
      (name) => !isStranger || !(this.isCredential(name) || /^authorization$/i.test(name)),
    );
    const encoded = encode(target, { ...filled.input, header }, this.parts.contentOf);
    const request = { ...encoded, path: this.prefix + encoded.path };
    this.credentials ??= await this.signIn();
    let reply = await this.transmit(target, request, isStranger ? {} : this.credentials);
    if (
      !isStranger &&
      (reply.status === 401 || reply.status === 403) &&
      typeof this.options.headers === 'function'
    ) {
      this.credentials = await this.signIn();
      reply = await this.transmit(target, request, this.credentials);
    }
    const { status = 0, fault } = reply;
    const isRedirect = status >= 300 && status < 400 && status in target.operation.responses && !isStranger;
    const isSuccess = !fault && ((status >= 200 && status < 300) || isRedirect);
    const attempt: Attempt = {
      ...filled,
      target,
      request,
      reply,
      isSuccess,
      answer: tryJson(reply.text)?.parsed,
    };
    if (isSuccess) this.learnFrom(attempt);
    return attempt;
  }

  /** Reports what is wrong with any answer. `subject` is what was changed to get it. */
  judge(attempt: Attempt, subject = '', { checksResponse = true } = {}): void {
    const { target, reply } = attempt;
    const { status, fault } = reply;
    const cause = subject && ` (${subject})`;
    if (status !== undefined && status >= 500)
      return this.report(
        'server-error',
        subject,
        attempt,
        `The server answered ${status}${cause}: ${this.redaction.showAnswer(reply.text) || 'no body'}`,
      );
    if (fault || status === undefined)
      return this.report(
        'no-answer',
        subject,
        attempt,
        `${fault}${cause}. If it is only slow, raise timeout.`,
      );
    if (!checksResponse) return;
    const all = matchOperationResponse(
      target,
      { ...reply, method: attempt.request.method, status },
      this.ofResponses,
    );
    const problems = all.filter(
      ({ code }) => code !== 'unchecked' && !(reply.isCut && code === 'invalid-body'),
    );
    if (problems.length === 0) return;
    this.redaction.hideIn(attempt.answer);
    const messages = [...new Set(problems.map(({ message }) => message.replace(/\/\d+(?=[/ ,])/g, '/0')))];
    this.report('invalid-response', String(status), attempt, messages.slice(0, 3).join(' '));
  }

  report(
    code: ApiCheck,
    subject: string,
    { target, request, input, reply }: Attempt,
    message: string,
    id?: string,
  ): void {
    const shown = this.redaction.showRequest(request, input);
    this.findings.add(
      code,
      subject,
      {
        operation: target.name,
        message: this.redaction.clean(message),
        request: shown,
        status: reply.status,
      },
      id,
    );
  }

  private learnFrom(attempt: Attempt): void {
    const { target, input, answer, reply, subject } = attempt;
    if (target.isCreate)
      attempt.created = this.rows.addCreated(
        { endpoint: target, input, parents: attempt.rows },
        answer,
        reply.headers.get('location'),
      );
    else if (target.method === 'get') this.rows.addSeen(target, answer);
    else if (subject?.origin && target.method !== 'delete') this.rows.update(subject, input.body, answer);
  }

  private async transmit(
    target: Target,
    request: WireRequest,
    credentials: Record<string, string>,
  ): Promise<Reply> {
    const cookie = [request.headers.cookie, credentials.cookie].filter(Boolean).join('; ');
    const headers = { ...request.headers, ...credentials, ...(cookie && { cookie }) };
    const { responses, produces = this.parts.document.produces ?? [] } = target.operation;
    const declared = (): string[] => [
      ...produces,
      ...listResponses(responses).flatMap(([, each]) => ownMediaTypesOf(each) ?? []),
    ];
    const reply = await this.client.send(
      { ...request, headers },
      (type) => STREAM_TYPE.test(type) && bestListed(declared(), type) !== undefined,
    );
    const { requests = 0, silences = 0 } = this.spent.get(target) ?? {};
    this.spent.set(target, {
      requests: requests + 1,
      silences: silences + Number(reply.fault?.includes('within') ?? false),
    });
    return reply;
  }

  private async signIn(): Promise<Record<string, string>> {
    const { headers = {} } = this.options;
    const given = typeof headers === 'function' ? await headers() : headers;
    if (!HEADERS.test(given))
      throw apiDocsError(
        'invalid-option',
        'checkApi',
        "The function in 'headers' must give an object of strings, such as { authorization: 'Bearer …' }.",
      );
    for (const value of Object.values(given)) this.redaction.hide(value);
    return Object.fromEntries(Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]));
  }
}
