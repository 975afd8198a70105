import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { cache } from './api/cache.js';
import { App } from './app.js';

// Spelled out here, the condition is a constant false in a build, which therefore leaves the mocks out.
const isMocked = import.meta.env.DEV && !import.meta.env.VITE_API_URL;
if (isMocked) {
  const { startMocks } = await import('./mocks/start-mocks.js');
  await startMocks();
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={cache}>
      <App isMocked={isMocked} />
    </QueryClientProvider>
  </StrictMode>,
);
