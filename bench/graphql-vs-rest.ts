// Usage: tsx bench/graphql-vs-rest.ts [rounds]
// Loads one screen of the shop, 50 orders with their customers and products, in three ways that take turns.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { Agent, type IncomingMessage, request } from 'node:http';
import { cpus, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { startShop } from '../examples/shop-api/src/testing/shop-process.js';
import { medians } from './rounds.js';

type Item = Record<string, unknown> & { id: string };
type Order = Item & { customerId: string; lines: { productId: string; quantity: number }[] };

const ROUNDS = Number(process.argv[2] ?? 40);
const WARM_UP_ROUNDS = 15;
const DELAY_MS = 40;
const QUERY = `{ listOrders(first: 50) { nodes {
  id status totalCents createdAt customer { name } lines { quantity product { name imageUrl } } } } }`;

const admin = { email: 'admin@example.com', password: randomBytes(12).toString('hex') };
const shop = await startShop(
  {
    NODE_ENV: 'production',
    JWT_SECRET: randomBytes(32).toString('hex'),
    RATE_LIMITS: 'off',
    ADMIN_EMAIL: admin.email,
    ADMIN_PASSWORD: admin.password,
  },
  [],
);
// As many connections as a browser opens to one host.
const agent = new Agent({ keepAlive: true, maxSockets: 6 });
const link = { token: '', encoding: 'gzip', delay: 0, requests: 0, bytes: 0 };

/** Both styles keep their payload in `data`. */
async function send<Data = Item>(path: string, body?: object): Promise<Data> {
  const headers = {
    authorization: `Bearer ${link.token}`,
    'accept-encoding': link.encoding,
    ...(body && { 'content-type': 'application/json' }),
  };
  if (link.delay) await sleep(link.delay);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(shop.origin + path, { method: body ? 'POST' : 'GET', headers, agent }, resolve)
      .on('error', reject)
      .end(body && JSON.stringify(body));
  });
  const bytes = Buffer.concat(await response.toArray());
  link.requests++;
  // A header's name and its value are each followed by two characters.
  link.bytes += bytes.length + response.rawHeaders.reduce((sum, text) => sum + text.length + 2, 0);
  const answer = JSON.parse(String(response.headers['content-encoding'] ? gunzipSync(bytes) : bytes));
  assert(answer.data && !answer.errors, `${path}: ${JSON.stringify(answer)}`);
  return answer.data;
}

async function logIn(credentials: object): Promise<void> {
  link.token = (await send<{ accessToken: string }>('/v1/sessions', credentials)).accessToken;
}

/** 50 orders of two lines each, from 20 customers and for 30 products. */
async function fillShop(): Promise<void> {
  await logIn(admin);
  const { id: categoryId } = await send('/v1/categories', { name: 'Kitchen' });
  const description = 'One litre of brushed steel, with a slow and even pour.';
  const products: Item[] = [];
  for (let n = 0; n < 30; n++)
    products.push(
      await send('/v1/products', { name: `Product ${n}`, description, priceCents: 100 + n, stock: 100, categoryId }),
    );
  for (let n = 0; n < 20; n++) {
    const [name, credentials] = [`Customer ${n}`, { email: `customer${n}@example.com`, password: admin.password }];
    await send('/v1/users', { ...credentials, name, passwordConfirmation: admin.password });
    await logIn(credentials);
    const shippingAddress = {
      recipient: name,
      street: `${n} Example Street`,
      city: 'Exampleton',
      postalCode: '12345',
      country: 'US',
    };
    for (let order = n; order < 50; order += 20) {
      const lines = [order, order + 7].map((index) => ({ productId: products[index % 30]?.id, quantity: 1 }));
      await send('/v1/orders', { lines, shippingAddress });
    }
  }
  await logIn(admin);
}

/** Reads each customer and product once, and all of them at the same time. */
async function overRest(read: (collection: string, ids: string[]) => Promise<Item[]>): Promise<unknown> {
  const { items } = await send<{ items: Order[] }>('/v1/orders?size=50');
  const found = await Promise.all([
    read('users', [...new Set(items.map(({ customerId }) => customerId))]),
    read('products', [...new Set(items.flatMap(({ lines }) => lines.map(({ productId }) => productId)))]),
  ]);
  const byId = new Map(found.flat().map((item) => [item.id, item]));
  return items.map(({ id, status, totalCents, createdAt, customerId, lines }) => ({
    ...{ id, status, totalCents, createdAt },
    customer: { name: byId.get(customerId)?.name },
    lines: lines.map(({ quantity, productId }) => ({
      quantity,
      product: { name: byId.get(productId)?.name, imageUrl: byId.get(productId)?.imageUrl },
    })),
  }));
}

const WAYS: [string, () => Promise<unknown>][] = [
  [
    'GraphQL',
    async () => (await send<{ listOrders: { nodes: unknown } }>('/graphql', { query: QUERY })).listOrders.nodes,
  ],
  [
    'REST, bulk reads',
    () => overRest(async (name, ids) => (await send<{ items: Item[] }>(`/v1/${name}/batch?ids=${ids}`)).items),
  ],
  ['REST, single reads', () => overRest((name, ids) => Promise.all(ids.map((id) => send(`/v1/${name}/${id}`))))],
];

/** The medians of each way. Every round starts with another, so that a drift in the machine's speed falls on all. */
async function measure(
  rounds: number,
  encoding: string,
  delay: number,
): Promise<Record<'requests' | 'bytes' | 'time', number>[]> {
  const samples = WAYS.map(() => [] as Record<'requests' | 'bytes' | 'time', number>[]);
  for (let round = 0; round < rounds; round++) {
    const screens: unknown[] = [];
    for (const turn of WAYS.keys()) {
      const index = (turn + round) % WAYS.length;
      Object.assign(link, { encoding, delay, requests: 0, bytes: 0 });
      const start = performance.now();
      screens.push(await WAYS[index]?.[1]());
      samples[index]?.push({ time: performance.now() - start, requests: link.requests, bytes: link.bytes });
    }
    for (const screen of screens) assert.deepEqual(screen, screens[0]);
  }
  return samples.map(medians);
}

try {
  await fillShop();
  const plain = await measure(WARM_UP_ROUNDS, 'identity', 0);
  const near = await measure(ROUNDS, 'gzip', 0);
  const far = await measure(ROUNDS, 'gzip', DELAY_MS);
  const kB = (bytes = 0) => `${(bytes / 1000).toFixed(1)} kB`;
  const time = (all: typeof near, index: number) =>
    `${all[index]?.time.toFixed(0)} ms (${(Number(all[index]?.time) / Number(all[1]?.time)).toFixed(2)})`;

  console.log(
    `| Way | Requests | Received | With gzip | Time on loopback | With ${DELAY_MS} ms added to each request |\n|---|---|---|---|---|---|`,
  );
  for (const [index, [name]] of WAYS.entries()) {
    console.log(
      `| ${[name, near[index]?.requests, kB(plain[index]?.bytes), kB(near[index]?.bytes), time(near, index), time(far, index)].join(' | ')} |`,
    );
  }
  console.log(
    `\nMedians of ${ROUNDS} rounds. ${cpus().length} cores of ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}.`,
  );
} finally {
  agent.destroy();
  await shop.stop();
}
