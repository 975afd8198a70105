import { finished, type Readable } from 'node:stream';
import { Busboy, type BusboyInstance } from '@fastify/busboy';
import type { Part } from '../../contract/runtime/codec/decode-parts.js';
import { type BodyFormat, tooLarge } from '../../contract/runtime/exchange/body-format.js';
import { type HttpError, refusedBody } from '../../contract/runtime/exchange/http-error.js';
import { brokenOff, chunksOf } from './read-bytes.js';
import type { Spool } from './spool.js';

const malformed = (reason: string): HttpError => refusedBody(400, 'malformed', `The multipart body ${reason}.`);

function createParser(format: BodyFormat, contentType: string, textLimit: number): BusboyInstance {
  try {
    return new Busboy({
      // Busboy knows only form-data, but other multipart types with named parts are written the same way.
      headers: { 'content-type': contentType.replace(/^[^;]*/, 'multipart/form-data') },
      limits: { fieldSize: textLimit, headerPairs: 50, headerSize: 16_384 },
      isPartAFile: (name = '', _, fileName) => format.isFile(name, fileName !== undefined),
    });
  } catch {
    throw malformed('has no boundary in its Content-Type');
  }
}

/** Text parts are kept in memory, and files go to the spool as they arrive. Stops at the first part that is refused. */
export async function readMultipart(
  source: Readable,
  format: BodyFormat,
  contentType: string,
  textLimit: number,
  spool: Spool,
): Promise<Part[]> {
  const parser = createParser(format, contentType, textLimit);
  const count = format.partCounter();
  const parts: (Part | Promise<Part | undefined>)[] = [];
  const files: Readable[] = [];
  let isOver = false;

  const storeFile = async (name: string, stream: Readable, fileName: string | undefined, type: string) => {
    let checkSize = fileName === '' ? undefined : format.admitFile(name, type);
    const blob = await spool.store(chunksOf(stream, format.maxSize), type, (size) => {
      checkSize ??= format.admitFile(name, type);
      checkSize(size);
    });
    // What a browser sends for a file input that was left empty.
    if (fileName === '' && blob.size === 0) return undefined;
    return { name, value: new File([blob], fileName ?? 'blob', { type }), contentType: type };
  };

  try {
    await new Promise<void>((resolve, reject) => {
      const onPart = (name: string | undefined, textSize: number, take: (name: string) => (typeof parts)[number]) => {
        try {
          if (isOver) return;
          count(textSize);
          if (name === undefined) throw malformed('has a part without a name');
          const part = take(name);
          if (part instanceof Promise) part.catch(reject);
          parts.push(part);
        } catch (error) {
          isOver = true;
          reject(error);
        }
      };
      parser.on('file', (name, stream, fileName, _, type) => {
        files.push(stream.on('error', () => reject(malformed('ends in the middle of a file'))));
        onPart(name, 0, (named) => storeFile(named, stream, fileName, type));
      });
      parser.on('field', (name, value, _, isCut, __, type) => {
        const size = isCut ? textLimit + 1 : Buffer.byteLength(value);
        onPart(name, size, (named) => ({ name: named, value, contentType: type }));
      });
      parser.on('error', () => reject(malformed('is cut off or wrongly delimited')));
      parser.on('finish', resolve);
      finished(source, (error) => error && reject(brokenOff()));

      let size = 0;
      source.pipe(parser);
      source.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > format.maxSize && size - chunk.length <= format.maxSize)
          reject(tooLarge('The body', format.maxSize));
      });
    });
    return (await Promise.all(parts)).filter((part) => part !== undefined);
  } finally {
    isOver = true;
    source.unpipe(parser);
    for (const file of files) file.destroy();
  }
}
