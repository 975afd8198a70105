import type { Product } from '@api/contract';
import type { ReactNode } from 'react';
import { baseUrl } from '../api/base-url.js';
import { formatCount } from '../format.js';
import { Icon } from '../ui/icon.js';
import { Stars } from '../ui/stars.js';

const LOW_STOCK = 5;

interface Props {
  product: Product;
}

/** Always stands beside the product's name, so it has no text of its own. */
export function Picture({ product: { imageUrl } }: Props): ReactNode {
  return (
    <div className="picture">
      {imageUrl ? <img src={new URL(imageUrl, baseUrl).href} alt="" loading="lazy" /> : <Icon name="box" />}
    </div>
  );
}

export function Rating({ product: { rating, reviewCount } }: Props): ReactNode {
  if (rating === null) return <p className="rating">No reviews yet</p>;
  return (
    <p className="rating">
      <Stars rating={rating} /> {formatCount(reviewCount, 'review')}
    </p>
  );
}

export function StockBadge({ product: { stock } }: Props): ReactNode {
  if (stock === 0) return <p className="badge">Sold out</p>;
  return stock <= LOW_STOCK && <p className="badge warm">Only {stock} left</p>;
}
