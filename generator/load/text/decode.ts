import { isAscii, isUtf8 } from 'node:buffer';
import { guessLegacyEncoding } from './legacy-encoding.js';
import { SourceText } from './source-text.js';

const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/** Reads UTF-8, UTF-16 and UTF-32. Anything else could only be guessed at, so it is refused. */
export function decode(file: string, content: Uint8Array): SourceText {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const encoding = detectEncoding(bytes);
  const text = encoding === 'UTF-8' ? decodeUtf8(file, bytes) : decodeWide(bytes, encoding);
  if (text !== undefined) return new SourceText(file, withLineFeeds(text.replace(/^\uFEFF+/, '')));
  throw new SourceText(file, '').refusal({
    offset: 0,
    code: 'unsupported-encoding',
    message: `The file starts like ${encoding} text, but is cut short or is not text at all.`,
    fix: 'Save the contract as UTF-8 YAML or JSON.',
  });
}

/** By the byte-order mark, or else by the zero bytes around the first character, which is ASCII. */
function detectEncoding([first, second, third, fourth]: Buffer): string {
  if (first === 0 && second === 0) return 'UTF-32BE';
  if (third === 0 && fourth === 0 && (second === 0 || second === 0xfe)) return 'UTF-32LE';
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'UTF-16BE';
  if (second === 0 || (first === 0xff && second === 0xfe)) return 'UTF-16LE';
  return 'UTF-8';
}

function decodeWide(bytes: Buffer, encoding: string): string | undefined {
  try {
    if (encoding.startsWith('UTF-16')) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      text += String.fromCodePoint(encoding === 'UTF-32LE' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
    }
    return text;
  } catch {
    return undefined;
  }
}

function decodeUtf8(file: string, bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');

  const source = new SourceText(file, withLineFeeds(bytes.toString('utf8')));
  const offset = source.text.indexOf('\uFFFD');
  // Converting a file that is mostly UTF-8 already would garble the part that is right.
  const unusual = source.text.split('\n').filter((line) => /\P{ASCII}/u.test(line));
  if (unusual.filter((line) => line.includes('\uFFFD')).length <= unusual.length / 2) {
    const message = 'The file is UTF-8, but this line holds bytes of another encoding, such as Windows-1252.';
    throw source.refusal({
      offset,
      code: 'unsupported-encoding',
      message,
      fix: 'Type the character again, or remove it.',
    });
  }
  const guess = guessLegacyEncoding(bytes);
  throw source.refusal({
    offset,
    code: 'unsupported-encoding',
    message: `The file is not valid UTF-8. ${guess ? `Its encoding looks like ${guess}.` : 'It may not be text at all.'}`,
    fix: `Save it as UTF-8${guess ? `, in an editor or with: iconv -f ${guess} -t UTF-8` : ' YAML or JSON.'}`,
  });
}
