import { createHash } from 'node:crypto';

/** SHA-256 in hex. Digests are stored, so this can never change. */
export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
