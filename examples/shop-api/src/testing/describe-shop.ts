import { buildServer } from '@api/server';
import { beforeAll, describe } from 'vitest';
import { openShop } from '../open-shop.js';
import { readSettings } from '../settings.js';
import { accountsSuite } from './accounts-suite.js';
import { catalogueSuite } from './catalogue-suite.js';
import { migrationsSuite } from './migrations-suite.js';
import { ordersSuite } from './orders-suite.js';
import { SECRET, type TestShop } from './shoppers.js';

/** Starts one shop and runs every suite against it, so that both databases answer to the same tests. */
export function describeShop(name: string, storage: () => Record<string, string>): void {
  describe(name, () => {
    const shop = {} as TestShop;

    beforeAll(async () => {
      const env = { JWT_SECRET: SECRET, RATE_LIMITS: 'off', LOG_LEVEL: 'error', ...storage() };
      const { options, database } = await openShop(readSettings(env, ['--sample-data']));
      const app = await buildServer({ ...options, shutdown: { ...options.shutdown, signals: [] } });
      Object.assign(shop, { database, baseUrl: `${await app.listen({ host: '127.0.0.1', port: 0 })}/v1` });
      return () => app.close();
    }, 300_000);

    describe('accounts', () => accountsSuite(shop));
    describe('catalogue', () => catalogueSuite(shop));
    describe('orders', () => ordersSuite(shop));
    describe('migrations', () => migrationsSuite(shop));
  });
}
