import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { catalogueUrl, useFilters } from './filters.js';

export function SortSelect(): ReactNode {
  const [, navigate] = useLocation();
  const { categoryId, q, sort = 'name' } = useFilters();
  return (
    <label className="sort">
      Sort by
      <select value={sort} onChange={(event) => navigate(catalogueUrl({ q, categoryId, sort: event.target.value }))}>
        <option value="name">Name</option>
        <option value="priceCents">Lowest price</option>
        <option value="-priceCents">Highest price</option>
        <option value="-rating">Best rated</option>
        <option value="-createdAt">Newest</option>
      </select>
    </label>
  );
}
