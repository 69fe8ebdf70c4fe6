// Preloaded into a page's examples: gives them jest's globals, and keeps their servers on loopback and short-lived.
const assert = require('node:assert');
const { Server } = require('node:net');

process.env.NODE_ENV = 'test';
globalThis.expect = require('expect').expect;
globalThis.test = (_name, body) => body();

const { listen } = Server.prototype;
Server.prototype.listen = function (port, ...rest) {
  if (port !== 3000) return listen.call(this, port, ...rest);
  return listen.call(this, 0, '127.0.0.1', async () => {
    const response = await fetch(`http://127.0.0.1:${this.address().port}/v2/api-docs`);
    assert.equal((await response.json()).swagger, '2.0');
    this.close();
    this.closeAllConnections();
  });
};
