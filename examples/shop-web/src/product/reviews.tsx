import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { queries } from '../api/client.js';
import { formatDate } from '../format.js';
import { LoadMore } from '../ui/load-more.js';
import { Stars } from '../ui/stars.js';
import { LoadError, Loading } from '../ui/states.js';

const PAGE_SIZE = 3;

export function Reviews({ productId }: { productId: string }): ReactNode {
  const query = useInfiniteQuery(
    queries.listReviews.infiniteQueryOptions({ path: { productId }, query: { size: PAGE_SIZE } }),
  );
  const reviews = query.data?.pages.flatMap((page) => page.items);

  return (
    <section className="reviews" aria-label="Reviews">
      <h2>Reviews</h2>
      {query.isPending && <Loading className="review-list" count={PAGE_SIZE} />}
      {query.isLoadingError && <LoadError error={query.error} retry={query.refetch} />}
      {reviews?.length === 0 && <p className="muted">Nobody has reviewed this product yet.</p>}
      <ul className="review-list">
        {reviews?.map(({ id, rating, comment, authorName, createdAt }) => (
          <li key={id} className="panel">
            <Stars rating={rating} />
            <p>{comment}</p>
            <p className="muted">
              {authorName} · <time dateTime={createdAt}>{formatDate(createdAt)}</time>
            </p>
          </li>
        ))}
      </ul>
      {reviews && <LoadMore query={query}>More reviews</LoadMore>}
    </section>
  );
}
