import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

type Cost = [N: number, r: number, p: number];

/** Each hash records its own cost, so this can be raised without locking anyone out. */
const COST: Cost = [2 ** 14, 8, 5];
const KEY_BYTES = 32;

/** No password gives this. Checking it takes as long as checking a real hash. */
const NOBODY = ['scrypt', ...COST, 'none', Buffer.alloc(KEY_BYTES).toString('base64url')].join('$');

function derive(password: string, salt: string, [N, r, p]: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose the same accented letter.
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', ...COST, salt, key.toString('base64url')].join('$');
}

/** Takes its time even without a hash, so that the wait does not tell whether an account exists. */
export async function matchesPassword(password: string, hash: string = NOBODY): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const given = await derive(password, salt, [Number(N), Number(r), Number(p)]);
  return timingSafeEqual(given, Buffer.from(key, 'base64url'));
}
