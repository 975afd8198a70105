import { errors } from '@api/contract';
import type { Handlers } from '@api/server';
import type { Database } from '../database/database.js';
import { found, invalid } from '../http/refusals.js';
import { urlOf } from '../http/url.js';
import { ownerLimit } from './caller.js';
import { hashPassword } from './passwords.js';
import { addUser, changeUser, findUser, findUsers, pageOfUsers } from './users.js';

type UserHandlers = Pick<Handlers, 'signUp' | 'listUsers' | 'listUsersByIds' | 'getUser' | 'updateUser'>;

export function userHandlers(db: Database): UserHandlers {
  return {
    async signUp({ body: { email, name, password } }) {
      const user = await addUser(db, { email, name, role: 'customer', passwordHash: await hashPassword(password) });
      // Two sign-ups can pass the rule `emailIsFree` together. The unique index decides between them.
      if (!user)
        throw invalid({
          in: 'body',
          pointer: '/email',
          code: 'emailIsFree',
          message: 'This address is already registered',
        });
      return { status: 201, body: user, headers: { Location: urlOf('users', user.id) } };
    },

    async listUsers({ query }, { page }) {
      const { items, total } = await pageOfUsers(db, query.role, page);
      return page.respond(items, { total });
    },

    async listUsersByIds({ query, auth }) {
      const items = await findUsers(db, query.ids, ownerLimit(auth.bearerAuth, 'users:read'));
      return { status: 200, body: { items } };
    },

    async getUser({ path, auth }) {
      const user = await findUser(db, path.userId, ownerLimit(auth.bearerAuth, 'users:read'));
      return { status: 200, body: found(user) };
    },

    async updateUser({ path, body, auth }) {
      const stepsDown = path.userId.toLowerCase() === auth.bearerAuth.id && (body.role ?? 'admin') !== 'admin';
      if (stepsDown) throw errors.NotAllowed();
      return { status: 200, body: found(await changeUser(db, path.userId, body)) };
    },
  };
}
