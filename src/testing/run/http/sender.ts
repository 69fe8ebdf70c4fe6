import { listResponses } from '../../../model/operations';
import { ownMediaTypesOf } from '../../../model/overlay';
import type { OperationNode } from '../../graph/operation';
import type { Input } from '../../requests/endpoints';
import { encode, type WireRequest } from '../../requests/wire';
import { bestListed } from '../../responses/media-ranges';
import type { SchemaParts } from '../../responses/schema-parts';
import { tryJson } from '../../responses/text-values';
import type { Coverage } from '../findings/coverage';
import type { Secrets } from '../findings/secrets';
import { unsendable, type Client, type ReceivedResponse } from './client';
import type { Credentials } from './credentials';
import { RateLimitWaiter } from './rate-limit';
import type { User } from './users';

/** A request before it is encoded. */
export interface PlannedRequest {
  operation: OperationNode;
  input: Input;
  user: User;
  /** Leaves out the user's credentials. */
  isUnauthenticated?: boolean;
  /** Whether the user should be refused, so that a redirect does not count as a success. */
  expectsRefusal?: boolean;
}

/** A request that was sent, and its response. */
export interface Attempt extends PlannedRequest {
  /** The headers that the user added to `input`. */
  userHeaders: Record<string, string>;
  response: ReceivedResponse;
  /** The response's body, if it is JSON. */
  json: unknown;
  /** Whether the response is a 2xx, or a redirect that the document lists. */
  isSuccess: boolean;
}

const STREAM_TYPE = /event-stream|nd-?json|jsonl|json-seq|stream\+json|mixed-replace/i;

/** Sends every request of a run: it adds the user's headers, signs in again, waits out a rate limit, and keeps count. */
export class Sender {
  /** The document's base path, if the app serves under it. */
  pathPrefix = '';
  private readonly waiter = new RateLimitWaiter();

  constructor(
    private readonly client: Client,
    private readonly parts: SchemaParts,
    private readonly credentials: Credentials,
    private readonly secrets: Secrets,
    private readonly coverage: Coverage,
  ) {}

  async send<Request extends PlannedRequest>(request: Request): Promise<Request & Attempt> {
    const { user, isUnauthenticated } = request;
    const send = (): Promise<Request & Attempt> => this.waiter.send(() => this.sendOnce(request));
    const attempt = await send();
    const { status } = attempt.response;
    const mayHaveExpired = status === 401 || status === 403;
    if (!mayHaveExpired || isUnauthenticated || !user.canSignInAgain) return attempt;
    // If signing in fails now, the refusal is reported and the run goes on.
    const hasSignedIn = await user.signIn().then(
      () => true,
      () => false,
    );
    return hasSignedIn ? send() : attempt;
  }

  /** The request on the wire for some values and headers. */
  encode(operation: OperationNode, input: Input, userHeaders: Record<string, string>): WireRequest {
    const { path, headers, ...rest } = encode(operation, input, this.parts.contentOf);
    const cookie = [headers.cookie, userHeaders.cookie].filter(Boolean).join('; ');
    return {
      ...rest,
      path: this.pathPrefix + path,
      headers: { ...headers, ...userHeaders, ...(cookie && { cookie }) },
    };
  }

  private async sendOnce<Request extends PlannedRequest>(request: Request): Promise<Request & Attempt> {
    const { operation, user, isUnauthenticated } = request;
    const signedIn = { input: request.input, headers: await user.headers() };
    this.secrets.addHeaders(signedIn.headers);
    const { input, headers } = isUnauthenticated
      ? this.credentials.strip(signedIn.input, signedIn.headers)
      : signedIn;
    const response = await this.transmit(operation, input, headers);
    const { status = 0, failure } = response;
    // A redirect in place of a refusal most likely leads to a sign-in page.
    const mayRedirect =
      !isUnauthenticated && !request.expectsRefusal && status in operation.operation.responses;
    const isSuccess = !failure && status >= 200 && status < (mayRedirect ? 400 : 300);
    const attempt = {
      ...request,
      input,
      userHeaders: headers,
      response,
      isSuccess,
      json: tryJson(response.text)?.parsed,
    };
    this.coverage.record(attempt);
    return attempt;
  }

  private async transmit(
    operation: OperationNode,
    input: Input,
    headers: Record<string, string>,
  ): Promise<ReceivedResponse> {
    try {
      return await this.client.send(this.encode(operation, input, headers), (type) =>
        this.isDeclaredStream(operation, type),
      );
    } catch (error) {
      return unsendable(error);
    }
  }

  private isDeclaredStream({ operation }: OperationNode, type: string): boolean {
    if (!STREAM_TYPE.test(type)) return false;
    const { responses, produces = this.parts.document.produces ?? [] } = operation;
    const ofResponses = listResponses(responses).flatMap(([, response]) => ownMediaTypesOf(response) ?? []);
    return bestListed([...produces, ...ofResponses], type) !== undefined;
  }
}
