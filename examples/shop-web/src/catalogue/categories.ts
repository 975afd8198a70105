import type { Category } from '@api/contract';
import { useQuery } from '@tanstack/react-query';
import { queries } from '../api/client.js';

/** The top-level categories, and those that lead from the top down to `id`. Both are empty until they have loaded. */
export function useCategories(id: string | undefined): { top: Category[]; trail: Category[] } {
  const { data } = useQuery(queries.listCategories.queryOptions({ query: { size: 100 } }));
  const top = data?.items ?? [];
  return { top, trail: trailTo(id, top) };
}

function trailTo(id: string | undefined, categories: Category[]): Category[] {
  for (const category of categories) {
    const below = trailTo(id, category.children);
    if (category.id === id || below.length > 0) return [category, ...below];
  }
  return [];
}
