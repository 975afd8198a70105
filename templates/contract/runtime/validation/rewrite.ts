import { setOwn } from '../objects.js';
import type { Shape } from './shape.js';
import { isBlob, isContainer, type Members } from './values.js';

/**
 * Maps the members of an array or object, given its resolved shape. Copies it only if one changes, so the caller's
 * value stays as it was and an untouched one keeps its identity. A property mapped to `undefined` is removed.
 */
export function rewriteMembers(
  shape: Shape,
  value: unknown,
  map: (shape: Shape, member: unknown, key: string | number) => unknown,
): unknown {
  if (!isContainer(value) || isBlob(value) || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) {
    let copy: unknown[] | undefined;
    for (let index = 0; index < value.length; index++) {
      const mapped = map(shape.item(index), value[index], index);
      if (Object.is(mapped, value[index])) continue;
      copy ??= [...value];
      copy[index] = mapped;
    }
    return copy ?? value;
  }

  let copy: Members | undefined;
  for (const key of Object.keys(value)) {
    const member = (value as Members)[key];
    const mapped = member === undefined ? member : map(shape.property(key), member, key);
    if (Object.is(mapped, member)) continue;
    copy ??= { ...value };
    if (mapped === undefined) delete copy[key];
    else setOwn<unknown>(copy, key, mapped);
  }
  return copy ?? value;
}
