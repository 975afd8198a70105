import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import type { Plugin, UserConfig } from 'vite';

/** Served from the installed package, the script always matches MSW's version and never reaches a build. */
const mockServiceWorker: Plugin = {
  name: 'mock-service-worker',
  configureServer(server) {
    const script = readFileSync(createRequire(import.meta.url).resolve('msw/mockServiceWorker.js'));
    server.middlewares.use('/mockServiceWorker.js', (_request, response) => {
      response.setHeader('content-type', 'text/javascript').end(script);
    });
  },
};

const config: UserConfig = { plugins: [react(), mockServiceWorker] };

export default config;
