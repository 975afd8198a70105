// The storefront runs this in the browser too, so it imports nothing from Node.

/** Only those of ten characters or more, since the contract refuses shorter ones anyway. */
const COMMON = new Set([
  '0123456789',
  '0987654321',
  '1234567890',
  '12345678910',
  '123456789a',
  '1q2w3e4r5t',
  '1qaz2wsx3edc',
  'abcdefghij',
  'administrator',
  'iloveyou123',
  'letmein123',
  'password12',
  'password123',
  'password1234',
  'passwordpassword',
  'qwerty1234',
  'qwerty123456',
  'qwertyuiop',
  'welcome123',
]);

export function isHardToGuess(password: string): boolean {
  return !COMMON.has(password.toLowerCase()) && new Set(password).size > 1;
}
