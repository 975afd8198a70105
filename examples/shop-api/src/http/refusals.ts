import { errors, is } from '@api/contract';
import { HttpError, type RequestIssue } from '@api/server';
import type { CursorSlice } from '../database/pages.js';

/** A 400 that looks like those of the contract's own validation. */
export function invalid(issue: RequestIssue): HttpError {
  return new HttpError(400, 'The request is not valid.', { errors: [issue] });
}

export function found<Item>(item: Item | undefined): Item {
  if (item === undefined) throw errors.NotFound();
  return item;
}

/** The shop's cursors are ids. */
export function checkedCursor({ cursor, size }: CursorSlice): CursorSlice {
  if (cursor === undefined || is('Id', cursor)) return { cursor, size };
  throw invalid({ in: 'query', pointer: '/cursor', code: 'cursor', message: 'Must be the nextCursor of a page' });
}
