import type { AddressInfo } from 'node:net';
import { createApp } from './app';

const server = createApp().listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`Swagger UI: http://127.0.0.1:${port}/swagger-ui/`);
  console.log(`Document:   http://127.0.0.1:${port}/v2/api-docs`);
});

server.on('error', (error) => {
  console.error(`${error.message}. Set PORT to a free port.`);
  process.exitCode = 1;
});
