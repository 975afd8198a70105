import { fromPointer } from '../../../contract/runtime/json-pointer.js';
import { getPath, isRecord } from '../../../contract/runtime/objects.js';
import type { SchemaSet } from '../../../contract/runtime/tables/contract.js';
import type { Shape } from './shape.js';

const disputed = new WeakSet<object>();

/**
 * Notes the schemas that Tenon reads otherwise than they are written, such as a pattern between slashes. No value
 * meets both readings, so the generator does without one where it can.
 */
export function markDisputed(tables: SchemaSet, pointers: readonly string[]): void {
  for (const pointer of pointers) {
    const schema = getPath(tables, fromPointer(pointer));
    if (isRecord(schema)) disputed.add(schema);
  }
}

export const isDisputed = ({ parts }: Shape): boolean => parts.some((part) => disputed.has(part));
