import type { ReactNode } from 'react';

export function Stars({ rating }: { rating: number }): ReactNode {
  return (
    <span className="stars" role="img" aria-label={`${Number(rating.toFixed(1))} out of 5 stars`}>
      <span style={{ width: `${rating * 20}%` }} />
    </span>
  );
}
