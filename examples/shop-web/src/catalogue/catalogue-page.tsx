import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useRef } from 'react';
import { Link } from 'wouter';
import { queries } from '../api/client.js';
import { formatCount } from '../format.js';
import { Title } from '../layout/title.js';
import { Empty, LoadError, Loading } from '../ui/states.js';
import { useCategories } from './categories.js';
import { CategoryNav } from './category-nav.js';
import { useFilters } from './filters.js';
import { Hero } from './hero.js';
import { Pager } from './pager.js';
import { ProductCard } from './product-card.js';
import { SortSelect } from './sort-select.js';

const PAGE_SIZE = 12;

export function CataloguePage(): ReactNode {
  const filters = useFilters();
  const category = useCategories(filters.categoryId).trail.at(-1);
  const heading = useRef<HTMLDivElement>(null);
  const { data, error, isPending, isPlaceholderData, refetch } = useQuery({
    ...queries.listProducts.queryOptions({ query: { ...filters, sort: filters.sort ?? 'name', size: PAGE_SIZE } }),
    placeholderData: keepPreviousData,
  });

  return (
    <>
      {!filters.q && <Hero />}
      <div className="toolbar" ref={heading} tabIndex={-1}>
        <Title>{filters.q ? `Results for “${filters.q}”` : (category?.name ?? 'All products')}</Title>
        <p role="status">{data && !isPlaceholderData && formatCount(data.total, 'product')}</p>
        <SortSelect />
      </div>
      <CategoryNav />

      {isPending && <Loading className="grid" count={PAGE_SIZE} />}
      {error && !data && <LoadError error={error} retry={refetch} />}
      {data?.items.length === 0 && (
        <Empty icon="search" title="No products found">
          <p>Try another word or another category.</p>
          <Link className="button" href="/">
            Show all products
          </Link>
        </Empty>
      )}
      {data && data.items.length > 0 && (
        <>
          <ul className="grid" aria-label="Products" aria-busy={isPlaceholderData}>
            {data.items.map((product) => (
              <ProductCard key={product.id} product={product} />
            ))}
          </ul>
          <Pager pages={Math.ceil(data.total / PAGE_SIZE)} onTurn={() => heading.current?.focus()} />
        </>
      )}
    </>
  );
}
