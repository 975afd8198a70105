import type { DocumentPath } from '../../diagnostics/diagnostic.js';

/** Where each `$id`, and each anchor as `#name`, stands. The first of a name wins, whatever its scope. */
export function indexAnchors(document: object): Map<string, DocumentPath> {
  const index = new Map<string, DocumentPath>();
  const visit = (value: unknown, at: DocumentPath): void => {
    if (typeof value !== 'object' || value === null) return;
    for (const [key, child] of Object.entries(value)) {
      if (typeof child !== 'string') visit(child, [...at, key]);
      else if (key === '$id' || key === '$anchor' || key === '$dynamicAnchor') {
        const name = key === '$id' ? child.replace(/#$/, '') : `#${child}`;
        if (!index.has(name)) index.set(name, at);
      }
    }
  };
  visit(document, []);
  return index;
}
