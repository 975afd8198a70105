import { useQueryString } from '../layout/use-query-string.js';

/** What the catalogue shows. It lives in the address, so links, reloads and the back button keep it. */
export interface Filters {
  q?: string;
  categoryId?: string;
  sort?: string;
  page?: number;
}

export function useFilters(): Filters {
  const query = useQueryString();
  const text = (name: keyof Filters): string | undefined => query.get(name) || undefined;
  const page = Number(text('page'));
  return {
    q: text('q'),
    categoryId: text('categoryId'),
    sort: text('sort'),
    page: Number.isInteger(page) && page > 1 ? page : undefined,
  };
}

export function catalogueUrl(filters: Filters): string {
  const given = Object.entries(filters).filter(([, value]) => value);
  return given.length > 0 ? `/?${new URLSearchParams(given)}` : '/';
}
