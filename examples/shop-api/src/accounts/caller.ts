import type { Role, User } from '@api/contract';
import { hasPermission } from '@api/server';

/** Who is behind an access token. Tenon checks the contract's security requirements against the two lists. */
export interface Caller {
  id: string;
  roles: Role[];
  permissions: string[];
}

const PERMISSIONS: Record<Role, string[]> = {
  customer: [],
  staff: ['categories:*', 'products:*', 'orders:*', 'users:read'],
  admin: ['*'],
};

export function callerOf({ id, role }: Pick<User, 'id' | 'role'>): Caller {
  return { id, roles: [role], permissions: PERMISSIONS[role] };
}

/** The only user whose things the caller may reach, or nothing if `permission` opens everyone's. */
export function ownerLimit(
  caller: Caller,
  permission: 'users:read' | 'orders:read' | 'orders:write',
): string | undefined {
  return hasPermission(caller, permission) ? undefined : caller.id;
}
