import type { Product } from '@api/contract';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatPrice } from '../format.js';
import { Picture, Rating, StockBadge } from '../product/product-parts.js';

export function ProductCard({ product }: { product: Product }): ReactNode {
  return (
    <li className="card">
      <Picture product={product} />
      <h2>
        <Link href={`/products/${product.id}`}>{product.name}</Link>
      </h2>
      <p className="price">{formatPrice(product.priceCents)}</p>
      <Rating product={product} />
      <StockBadge product={product} />
    </li>
  );
}
