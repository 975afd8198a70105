import { is, type User } from '@api/contract';
import { jwt } from '@api/server';
import { SignJWT } from 'jose';
import { type Caller, callerOf } from './caller.js';

export const ACCESS_TOKEN_SECONDS = 900;

const PARTY = 'shop-api';

export function signAccessToken(secret: string, { id, role }: Pick<User, 'id' | 'role'>): Promise<string> {
  return new SignJWT({ role })
    .setProtectedHeader({ alg: 'HS256' })
    .setSubject(id)
    .setIssuer(PARTY)
    .setAudience(PARTY)
    .setIssuedAt()
    .setExpirationTime(`${ACCESS_TOKEN_SECONDS}s`)
    .sign(Buffer.from(secret));
}

export function accessTokenReader(secret: string): (token: string) => Promise<Caller | undefined> {
  return jwt({
    secret,
    algorithms: ['HS256'],
    issuer: PARTY,
    audience: PARTY,
    principal: ({ sub, role }) => (is('Id', sub) && is('Role', role) ? callerOf({ id: sub, role }) : undefined),
  });
}
