import type { User } from '@api/contract';

export const SAMPLE_PASSWORD = 'a long sample passphrase';

export const SAMPLE_ACCOUNTS: Pick<User, 'email' | 'name' | 'role'>[] = [
  { role: 'customer', email: 'customer@example.com', name: 'Sample Customer' },
  { role: 'staff', email: 'staff@example.com', name: 'Sample Staff' },
  { role: 'admin', email: 'admin@example.com', name: 'Sample Admin' },
];
