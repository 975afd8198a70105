/** The one way for outside text to become a word of a POSIX shell line. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll('\0', '').replaceAll("'", `'\\''`)}'`;
}

/** A name in the style of environment variables: `bearerAuth` gives `BEARER_AUTH`. */
export function variableName(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, '$1_$2').match(/[A-Za-z\d]+/g) ?? ['CREDENTIAL'];
  return words.join('_').toUpperCase().replace(/^\d/, '_$&');
}
