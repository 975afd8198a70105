import { randomBytes } from 'node:crypto';
import type { Database } from '../database/database.js';
import { sql } from '../database/sql.js';
import { digestOf } from '../digest.js';

/** Only a digest is stored, so a copy of the database logs nobody in. */
export async function issueRefreshToken(db: Database, userId: string): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  await db.run(sql`
    delete from refresh_tokens where digest in (
      select digest from refresh_tokens where user_id = ${userId} and expires_at <= now() for update skip locked
    )`);
  await db.run(sql`
    insert into refresh_tokens (digest, user_id, expires_at)
    values (${digestOf(token)}, ${userId}, now() + interval '30 days')`);
  return token;
}

/** Gives the id of the token's user. Of any number of requests with one token, only one can delete its row. */
export async function spendRefreshToken(db: Database, token: string): Promise<string | undefined> {
  const spent = await db.first<{ userId: string }>(sql`
    delete from refresh_tokens where digest = ${digestOf(token)} and expires_at > now() returning user_id`);
  return spent?.userId;
}
