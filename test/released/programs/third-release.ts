// Written against the third release: what it added, the model names that it generates, and its finding ids.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import * as docket from 'apidocket';
import { validateDocument, type Carrier, type Fault, type Rider } from 'apidocket/model';
import { checkApi, type ApiCheck, type ApiFinding, type CheckApiOptions, type CheckedApp } from 'apidocket/testing';
import { Exclude } from 'class-transformer';
import { IsInt, IsOptional, IsString, MaxLength, Min } from 'class-validator';
import * as rc from 'routing-controllers';

class Account {
  @IsString() name!: string;
  @Exclude({ toPlainOnly: true }) @IsString() password!: string;
}

class Envelope {
  @docket.ApiModelProperty() code!: number;
  @docket.ApiModelProperty() data!: object;
}

@rc.JsonController('/accounts')
class AccountController {
  @rc.Post()
  @docket.ApiResponse({ type: Account })
  add(@rc.Body() account: Account) {
    return account;
  }

  @rc.Get()
  @docket.ApiResponse({ type: [Account] })
  list() {
    return [];
  }

  @rc.Get('/count')
  @docket.ApiResponse({ type: docket.objectOf({ total: 'integer' }) })
  count() {
    return { total: 0 };
  }
}

const failure = { kind: 'object', members: [{ key: 'reason', type: 'string' }] };
const entries = [
  { entry: 'controller', id: 'TagController', name: 'TagController', decorated: ['list', 'find'], recorded: ['list', 'find'], label: '/tags' },
  {
    entry: 'handler',
    id: 'TagController.list',
    arguments: [{}],
    returns: { kind: 'array', of: { kind: 'object', members: [{ key: 'label', type: 'string' }] } },
    replies: [{ way: 'json', statuses: [409], body: failure }],
  },
  {
    entry: 'handler',
    id: 'TagController.find',
    arguments: [{}],
    returns: { kind: 'object', members: [{ key: 'label', type: 'string' }] },
    errors: [{ classes: ['NotFoundError', 'HttpError'], isHttpError: true, httpCode: 404, texts: ['No such tag'] }],
    replies: [{ way: 'json', statuses: [409], body: failure }],
  },
];

@rc.JsonController('/tags')
class TagController {
  @rc.Get()
  async list(@rc.Res() _response: object) {}

  @rc.Get('/first')
  async find(@rc.Res() _response: object) {}
}

function checkModelNames() {
  const namesOf = (options: docket.ApiDocsOptions) => {
    const document = docket.createApiDocs({ ...options, strict: true, onWarning() {} }).swagger();
    const faults: Fault[] = validateDocument(document);
    assert.deepEqual(faults, []);
    return Object.keys(document.definitions ?? {}).sort();
  };
  const routing = { controllers: [AccountController] };
  assert.deepEqual(namesOf({ routing }), ['Account', 'AccountCountResponse', 'AccountRequest', 'BadRequestError', 'ValidationError']);
  assert.deepEqual(namesOf({ routing, plugins: [docket.responseEnvelope({ model: Envelope, point: 'data' })] }), ['Account', 'AccountCountResponse', 'AccountRequest', 'BadRequestError', 'EnvelopeOfAccount', 'EnvelopeOfAccountCountResponse', 'EnvelopeOfAccountList', 'ValidationError']);
  const sourceTypes = { version: 2, entries: entries.map((entry) => JSON.stringify(entry)) };
  assert.deepEqual(namesOf({ routing: { controllers: [TagController] }, sourceTypes }), ['HttpError', 'TagFind409Response', 'TagFindResponse', 'TagList409Response', 'TagListResponseItem']);
  const errorBody = docket.objectOf({ reason: 'string' });
  assert.deepEqual(namesOf({ routing: { ...routing, defaultErrorHandler: false }, errorBody }), ['Account', 'AccountCountResponse', 'AccountRequest', 'ErrorResponse']);
}

class NewNote {
  @IsString() @MaxLength(20) text!: string;
  @IsOptional() @IsInt() @Min(1) rank?: number;
}

class Note extends NewNote {
  @IsInt() id!: number;
}

const notes = new Map<number, Note>();

function requireSignIn(_request: unknown, _response: unknown, next: () => void) {
  next();
}
docket.describeMiddleware(requireSignIn, docket.ApiOperation({ security: [{ bearer: [] }] }));

/** Every handler has a bug. */
@rc.JsonController('/notes')
class NoteController {
  @rc.Post()
  @rc.HttpCode(201)
  @docket.ApiResponse({ status: 201, type: Note })
  add(@rc.Body() note: NewNote) {
    if (note.rank === null) throw new Error('The rank is null');
    const id = notes.size + 1;
    notes.set(id, { id, text: note.text ?? '', rank: note.rank });
    return notes.get(id);
  }

  @rc.Get('/:id')
  @docket.ApiResponse({ type: Note })
  @docket.ApiResponse({ status: 404 })
  find(@rc.Param('id') id: number) {
    const note = notes.get(id);
    return note && { ...note, secret: 'kept' };
  }

  @rc.Delete('/:id')
  @rc.OnUndefined(204)
  remove(@rc.Param('id') _id: number): void {}

  @rc.Get()
  @rc.UseBefore(requireSignIn)
  @docket.ApiResponse({ type: 'integer' })
  count(@rc.QueryParam('least') @docket.ApiParam({ type: 'integer', minimum: 1 }) _least: number) {
    return notes.size;
  }
}

async function checkFindingIds() {
  const routing = { controllers: [NoteController] };
  const securityDefinitions = { bearer: { type: 'http', scheme: 'bearer' } } as const;
  const docs = docket.createApiDocs({ routing, securityDefinitions, onWarning() {} });
  const app: CheckedApp = rc
    .createExpressServer(routing)
    .use((_error: unknown, _request: unknown, _response: unknown, _next: unknown) => undefined);
  const options: CheckApiOptions = { headers: () => ({ Authorization: 'Bearer token' }), values: {}, skip: [], timeout: 30_000 };
  const ids = [
    'invalid-response GET /notes/{id} 200',
    'open-to-strangers GET /notes',
    'server-error POST /notes rank',
    'accepted-invalid GET /notes least',
    'not-deleted DELETE /notes/{id}',
    'accepted-list',
  ];
  assert.deepEqual(await checkApi(docs, app, { ...options, accept: ids }), []);

  const checks: ApiCheck[] = ['open-to-strangers'];
  const findings: ApiFinding[] = await checkApi(docs, app, { ...options, checks, accept: ['not-deleted DELETE /gone'] });
  assert.deepEqual(
    findings.map(({ id, code, operation, status }) => [id, code, operation, status]),
    [
      ['open-to-strangers GET /notes', 'open-to-strangers', 'GET /notes', 200],
      ['unused-accept not-deleted DELETE /gone', 'unused-accept', 'DELETE /gone', undefined],
    ],
  );
}

async function main() {
  const rider: Rider = { summary: 'Notes' };
  const carrier: Carrier = { 'x-openapi': rider };
  assert.equal(carrier['x-openapi'], rider);
  checkModelNames();
  await checkFindingIds();
  console.log('passed');
}

void main();
