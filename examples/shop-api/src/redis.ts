import { Redis } from 'ioredis';
import { reasonOf, StartError } from './start-error.js';

/** Redis must answer at the start. After that the client reconnects by itself, and the server logs outages. */
export async function connectRedis(url: string): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true });
  let cause: unknown;
  redis.on('error', (error) => {
    cause = error;
  });
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new StartError(`Cannot reach the Redis in REDIS_URL: ${reasonOf(cause ?? error)}`);
  }
}
