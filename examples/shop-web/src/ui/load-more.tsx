import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { describeError } from '../api/describe-error.js';
import { BusyButton } from './busy-button.js';
import { Alert } from './states.js';

export function LoadMore({ query, children }: { query: UseInfiniteQueryResult; children: string }): ReactNode {
  return (
    <>
      {query.error && <Alert>{describeError(query.error)}</Alert>}
      {query.hasNextPage && (
        <BusyButton className="button quiet more" isBusy={query.isFetching} onClick={() => query.fetchNextPage()}>
          {children}
        </BusyButton>
      )}
    </>
  );
}
