import { lstatSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

export type Entry = { kind: 'file' | 'missing' } | { kind: 'blocked'; path: string; by: string };

/** Looks at what lies in the output folder, without ever following a symbolic link below it. */
export class OutputFolder {
  readonly root: string;
  readonly #kinds = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
  }

  /** What is at a path where a file belongs, or what is in the way of one. */
  inspect(path: string): Entry {
    const segments = path.split('/');
    let reached = '';
    for (const [index, segment] of segments.entries()) {
      reached = posix.join(reached, segment);
      const kind = this.#kindOf(reached);
      if (kind === 'missing') return { kind };
      if (kind !== (index === segments.length - 1 ? 'file' : 'folder'))
        return { kind: 'blocked', path: reached, by: kind };
    }
    return { kind: 'file' };
  }

  read(path: string): string {
    return readFileSync(join(this.root, path), 'utf8');
  }

  #kindOf(path: string): string {
    let kind = this.#kinds.get(path);
    if (kind === undefined) {
      const stats = lstatSync(join(this.root, path), { throwIfNoEntry: false });
      if (!stats) kind = 'missing';
      else if (stats.isSymbolicLink()) kind = 'symbolic link';
      else if (stats.isDirectory()) kind = 'folder';
      else kind = stats.isFile() ? 'file' : 'special file';
      this.#kinds.set(path, kind);
    }
    return kind;
  }
}
