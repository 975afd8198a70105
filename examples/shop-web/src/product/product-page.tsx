import type { Product } from '@api/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { queries } from '../api/client.js';
import { AddToCart } from '../cart/add-to-cart.js';
import { useCategories } from '../catalogue/categories.js';
import { catalogueUrl } from '../catalogue/filters.js';
import { formatPrice } from '../format.js';
import { NotFoundPage } from '../layout/not-found-page.js';
import { Title } from '../layout/title.js';
import { LoadError, Loading } from '../ui/states.js';
import { Picture, Rating, StockBadge } from './product-parts.js';
import { Reviews } from './reviews.js';

export function ProductPage({ productId }: { productId: string }): ReactNode {
  const { data: product, error, refetch } = useQuery(queries.getProduct.queryOptions({ path: { productId } }));

  // A 400 says that the address holds no id at all.
  if (error?.name === 'ApiError' && (error.status === 404 || error.status === 400)) return <NotFoundPage />;
  if (!product) return error ? <LoadError error={error} retry={refetch} /> : <Loading className="product" count={2} />;

  return (
    <>
      <Breadcrumbs product={product} />
      <div className="product">
        <Picture product={product} />
        <div className="details">
          <Title>{product.name}</Title>
          <Rating product={product} />
          <p className="price">{formatPrice(product.priceCents)}</p>
          <p className="description">{product.description}</p>
          <StockBadge product={product} />
          {product.stock > 0 && <AddToCart product={product} />}
        </div>
      </div>
      <Reviews productId={productId} />
    </>
  );
}

function Breadcrumbs({ product }: { product: Product }): ReactNode {
  const { trail } = useCategories(product.categoryId);
  return (
    <nav className="breadcrumbs" aria-label="Breadcrumbs">
      <Link href="/">All products</Link>
      {trail.map(({ id, name }) => (
        <Link key={id} href={catalogueUrl({ categoryId: id })}>
          {name}
        </Link>
      ))}
    </nav>
  );
}
