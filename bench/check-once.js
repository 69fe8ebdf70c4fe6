// Runs checkApi on a sound app of so many operations, five to a resource, and prints what it took.
require('reflect-metadata');
const { randomUUID } = require('node:crypto');
const { ApiResponse, createApiDocs } = require('apidocket');
const { checkApi } = require('apidocket/testing');
const is = require('class-validator');
const express = require('express');
const rc = require('routing-controllers');

const FIELDS = {
  name: [String, is.IsString(), is.Length(1, 40)],
  email: [String, is.IsEmail()],
  note: [String, is.IsString(), is.MaxLength(200), is.IsOptional()],
  size: [Number, is.IsInt(), is.Min(0), is.Max(100)],
  price: [Number, is.IsNumber(), is.Min(0), is.IsOptional()],
  kind: [String, is.IsIn(['a', 'b', 'c'])],
  isOpen: [Boolean, is.IsBoolean()],
  tags: [Array, is.IsArray(), is.IsString({ each: true }), is.IsOptional()],
};

const named = (name) => ({ [name]: class {} })[name];

function model(name, fields) {
  const Model = named(name);
  for (const [key, [type, ...decorators]] of Object.entries(fields))
    Reflect.decorate([...decorators, Reflect.metadata('design:type', type)], Model.prototype, key);
  return Model;
}

function resource(index) {
  const Input = model(`NewThing${index}`, FIELDS);
  const Thing = model(`Thing${index}`, { id: [String, is.IsUUID()], ...FIELDS });
  const Controller = named(`Thing${index}Controller`);
  const things = new Map();
  const find = (id) => {
    if (!things.has(id)) throw new rc.NotFoundError();
    return things.get(id);
  };
  const save = (thing) => things.set(thing.id, thing).get(thing.id);
  const [id, body] = [
    [String, rc.Param('id')],
    [Input, rc.Body({ required: true })],
  ];
  const [one, missing] = [ApiResponse({ type: Thing }), ApiResponse({ status: 404 })];
  const handlers = {
    list: [() => [...things.values()].slice(0, 20), [], rc.Get(), ApiResponse({ type: [Thing] })],
    add: [(input) => save({ ...input, id: randomUUID() }), [body], rc.Post(), one],
    get: [find, [id], rc.Get('/:id'), one, missing],
    change: [(key, input) => save({ ...input, id: find(key).id }), [id, body], rc.Put('/:id'), one, missing],
    remove: [
      (key) => void things.delete(find(key).id),
      [id],
      rc.Delete('/:id'),
      rc.OnUndefined(204),
      missing,
    ],
  };
  for (const [key, [handler, parameters, ...decorators]] of Object.entries(handlers)) {
    Controller.prototype[key] = handler;
    Reflect.defineMetadata(
      'design:paramtypes',
      parameters.map(([type]) => type),
      Controller.prototype,
      key,
    );
    parameters.forEach(([, decorator], position) => decorator(Controller.prototype, key, position));
    Reflect.decorate(
      decorators,
      Controller.prototype,
      key,
      Object.getOwnPropertyDescriptor(Controller.prototype, key),
    );
  }
  rc.JsonController(`/things${index}`)(Controller);
  return Controller;
}

async function main(operations) {
  const routing = { controllers: Array.from({ length: operations / 5 }, (_, index) => resource(index)) };
  let requests = 0;
  const app = express().use(express.json(), (request, response, next) => {
    requests++;
    if (Array.isArray(request.body))
      response.status(400).json({ name: 'BadRequestError', message: 'Send an object.' });
    else next();
  });
  // As under a test runner, where Express does not log each error.
  rc.useExpressServer(app.set('env', 'test'), routing);
  const docs = createApiDocs({ routing });
  const start = performance.now();
  const findings = await checkApi(docs, app);
  console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, requests, findings }));
}

main(Number(process.argv[2]));
