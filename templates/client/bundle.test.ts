import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bundle } from './testing/bundle.js';
import { generateLibrary } from './testing/library.js';

const project = await generateLibrary();

test('a bundle that calls one operation holds no other, and no feature that it does not use', async () => {
  const { code, modules } = await bundle(
    project,
    `import { addBook, createConnection } from '@api/client'; addBook(createConnection(), { body: {} });`,
  );
  expect(gzipSync(code).length).toBeLessThan(8000);
  expect(code).not.toContain('getBook');
  expect(
    modules.filter((path) => /(multipart|sse|pagination|steps\/envelope|security|decode-\w+)\.js$/.test(path)),
  ).toEqual([]);
});

test('the whole SDK needs no other package than openapi-fetch', async () => {
  const { modules } = await bundle(project, `export * from '@api/client';`);
  const foreign = modules.filter((path) => path.includes('node_modules'));
  expect(foreign).toEqual([expect.stringContaining('openapi-fetch')]);
});
