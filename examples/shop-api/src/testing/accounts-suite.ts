import { randomUUID } from 'node:crypto';
import { unwrap } from '@api/client';
import { buildServer } from '@api/server';
import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { signAccessToken } from '../accounts/access-tokens.js';
import { addAdmin, developmentSecret } from '../accounts/first-start.js';
import { issueRefreshToken } from '../accounts/refresh-tokens.js';
import { findUser } from '../accounts/users.js';
import { sql } from '../database/sql.js';
import { SAMPLE_PASSWORD } from '../sample-data/accounts.js';
import { createShop } from '../shop.js';
import { addShopper, clientOf, freshEmail, orderOf, SECRET, type TestShop, take, tally, together } from './shoppers.js';

const password = 'a passphrase for tests';
const newUser = (email: string) => ({ email, name: 'Test User', password, passwordConfirmation: password });

export function accountsSuite(shop: TestShop): void {
  const guest = () => clientOf(shop.baseUrl);

  test('a new user logs in and reads their account; the password is neither stored nor sent', async () => {
    const email = freshEmail();
    const signedUp = await guest().signUp({ body: newUser(email) });
    const user = unwrap(signedUp);
    expect(Object.keys(user).sort()).toEqual(['createdAt', 'email', 'id', 'name', 'role']);
    expect(signedUp.response.headers.get('location')).toBe(`/v1/users/${user.id}`);
    expect((await findUser(shop.database, user.id))?.passwordHash).toMatch(
      /^scrypt\$16384\$8\$5\$[\w-]{22}\$[\w-]{43}$/,
    );

    const session = await unwrap(guest().logIn({ body: { email: email.toUpperCase(), password } }));
    const { iat = 0, exp } = decodeJwt(session.accessToken);
    expect([session.user, session.expiresIn, exp]).toEqual([user, 900, iat + 900]);
    const api = clientOf(shop.baseUrl, session.accessToken);
    expect(await unwrap(api.getUser({ path: { userId: user.id.toUpperCase() } }))).toEqual(user);

    for (const body of [
      { email, password: 'another passphrase' },
      { email: freshEmail(), password },
    ]) {
      expect((await guest().logIn({ body })).reason?.name).toBe('WrongCredentials');
    }
  });

  test('an address is registered once, also by two sign-ups at the same time', async () => {
    const email = freshEmail();
    const racing = await together(2, () => guest().signUp({ body: newUser(email) }));
    expect(tally(racing)).toEqual({ 201: 1, 400: 1 });
    const late = await guest().signUp({ body: newUser(email.toUpperCase()) });
    for (const { error } of [...racing.filter(({ ok }) => !ok), late]) {
      expect(error).toMatchObject({ errors: [{ field: 'email', code: 'emailIsFree' }] });
    }
  });

  test('a common password is refused', async () => {
    const body = { ...newUser(freshEmail()), password: 'Password123', passwordConfirmation: 'Password123' };
    expect((await guest().signUp({ body })).error).toMatchObject({ errors: [{ code: 'hardToGuess' }] });
  });

  test('a refresh token works once, and not after it has expired', async () => {
    const { id } = await addShopper(shop);
    const refreshToken = await issueRefreshToken(shop.database, id);
    const results = await together(10, () => guest().refreshSession({ body: { refreshToken } }));
    expect(tally(results)).toEqual({ 200: 1, 401: 9 });

    const second = { refreshToken: results.find(({ ok }) => ok)?.data?.refreshToken ?? '' };
    const third = { refreshToken: (await unwrap(guest().refreshSession({ body: second }))).refreshToken };
    await shop.database.run(sql`update refresh_tokens set expires_at = now() where user_id = ${id}`);
    expect((await guest().refreshSession({ body: third })).reason?.name).toBe('SessionExpired');
  });

  test('a token of another secret, or of an account that is gone, is a 401', async () => {
    const nobody = { id: randomUUID(), role: 'admin' } as const;
    const foreign = clientOf(shop.baseUrl, await signAccessToken(`not ${SECRET}`, nobody));
    expect((await foreign.listUsers()).status).toBe(401);
    const gone = clientOf(shop.baseUrl, await signAccessToken(SECRET, nobody));
    expect((await gone.createOrder(orderOf([nobody, 1]))).status).toBe(401);
  });

  test('customers see only themselves, staff see everyone, and only admins list', async () => {
    const [one, other] = [await addShopper(shop), await addShopper(shop)];
    const [staff, admin] = [await addShopper(shop, 'staff'), await addShopper(shop, 'admin')];
    const query = { ids: [other.id, randomUUID(), one.id] };
    expect((await one.api.getUser({ path: { userId: other.id } })).status).toBe(404);
    expect((await one.api.listUsersByIds({ query })).data?.items).toMatchObject([{ id: one.id }]);
    expect((await staff.api.listUsersByIds({ query })).data?.items).toMatchObject([{ id: other.id }, { id: one.id }]);

    expect((await staff.api.listUsers()).status).toBe(403);
    const admins = await take(admin.api.listUsers.items({ query: { role: 'admin', size: 1 } }));
    expect([admins[0]?.email, admins.at(-1)?.id]).toEqual(['admin@example.com', admin.id]);
    expect(admins.filter(({ role }) => role !== 'admin')).toEqual([]);
  });

  test("an admin changes another's role, which counts from the next token, but not their own", async () => {
    const [user, admin] = [await addShopper(shop), await addShopper(shop, 'admin')];
    const body = { role: 'staff' } as const;
    expect((await user.api.updateUser({ path: { userId: user.id }, body })).status).toBe(403);
    expect((await admin.api.updateUser({ path: { userId: admin.id }, body })).status).toBe(403);
    expect((await admin.api.updateUser({ path: { userId: user.id }, body })).data).toMatchObject(body);

    const refreshToken = await issueRefreshToken(shop.database, user.id);
    const { accessToken } = await unwrap(guest().refreshSession({ body: { refreshToken } }));
    expect((await clientOf(shop.baseUrl, accessToken).createCategory({ body: { name: 'New' } })).status).toBe(201);
  });

  test('sample accounts log in only where they are allowed', async () => {
    const body = { email: 'admin@example.com', password: SAMPLE_PASSWORD };
    const { refreshToken } = await unwrap(guest().logIn({ body }));
    const app = await buildServer(createShop({ database: shop.database, secret: SECRET }));
    expect((await app.inject({ method: 'POST', url: '/v1/sessions', body })).statusCode).toBe(401);
    const renewal = await app.inject({ method: 'POST', url: '/v1/sessions/renewals', body: { refreshToken } });
    expect(renewal.statusCode).toBe(401);
    await app.close();
  });

  test('the first admin is never an account that someone else made', async () => {
    const customer = await findUser(shop.database, (await addShopper(shop)).id);
    await expect(addAdmin(shop.database, { email: customer?.email ?? '', password })).rejects.toThrow(
      'customer account',
    );
  });

  test('the development secret is made once', async () => {
    const secret = await developmentSecret(shop.database);
    expect(secret).toHaveLength(43);
    expect(await developmentSecret(shop.database)).toBe(secret);
  });
}
