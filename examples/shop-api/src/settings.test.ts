import { expect, test } from 'vitest';
import { readSettings } from './settings.js';

const production = { NODE_ENV: 'production', JWT_SECRET: 'x'.repeat(32) };
const admin = { ADMIN_EMAIL: 'owner@example.com' };

test('the shop listens on loopback, also when HOST is empty', () => {
  expect(readSettings({ HOST: '', PORT: '' })).toMatchObject({ host: '127.0.0.1', port: 3000, rateLimits: true });
  expect(readSettings({ HOST: '::', PORT: '0' })).toMatchObject({ host: '::', port: 0 });
});

test('local pages may call the shop, but in production only those listed', () => {
  const [local] = readSettings({}).origins;
  expect('http://localhost:5173').toMatch(local);
  expect('http://localhost.example.com').not.toMatch(local);
  expect(readSettings(production).origins).toEqual([]);
  const origins = ['https://a.example.com', 'https://b.example.com'];
  expect(readSettings({ ...production, CORS_ORIGINS: origins.join(', ') }).origins).toEqual(origins);
});

test.each([
  [{ NODE_ENV: 'production' }, [], 'Set JWT_SECRET'],
  [{ JWT_SECRET: 'short' }, [], 'at least 32'],
  [production, ['--sample-data'], 'not in production'],
  [{}, ['--port'], 'Unknown argument "--port"'],
  [{ PORT: '65536' }, [], 'PORT must be'],
  [{ DATABASE_URL: 'mysql://localhost' }, [], 'DATABASE_URL must start with postgres://'],
  [{ RATE_LIMITS: 'no' }, [], 'RATE_LIMITS must be one of on, off'],
  [{ CORS_ORIGINS: 'https://example.com/shop' }, [], 'CORS_ORIGINS'],
  [{ TRUST_PROXY: '10.0.0.0/8, proxy' }, [], 'not "proxy"'],
  [admin, [], 'Set both'],
  [{ ...admin, ADMIN_PASSWORD: 'short' }, [], 'ADMIN_PASSWORD: Use at least 10'],
  [{ ...admin, ADMIN_PASSWORD: 'password123' }, [], 'too easy'],
])('%j %j is refused', (env, args, message) => {
  expect(() => readSettings(env, args)).toThrow(message);
});
