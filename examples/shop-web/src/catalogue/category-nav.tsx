import type { Category } from '@api/contract';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useCategories } from './categories.js';
import { catalogueUrl, useFilters } from './filters.js';

/** A row for the top of the tree, and one below it for each chosen category that has children. */
export function CategoryNav(): ReactNode {
  const { categoryId, q, sort } = useFilters();
  const { top, trail } = useCategories(categoryId);

  const chip = (id: string | undefined, name: string, isChosen: boolean): ReactNode => (
    <li key={id}>
      <Link href={catalogueUrl({ q, sort, categoryId: id })} aria-current={isChosen}>
        {name}
      </Link>
    </li>
  );
  const chips = (categories: Category[]): ReactNode =>
    categories.map((category) => chip(category.id, category.name, trail.includes(category)));

  return (
    <nav className="categories" aria-label="Categories">
      <ul>
        {chip(undefined, 'All', categoryId === undefined)}
        {chips(top)}
      </ul>
      {trail.map(
        ({ id, name, children }) =>
          children.length > 0 && (
            <ul key={id} aria-label={name}>
              {chips(children)}
            </ul>
          ),
      )}
    </nav>
  );
}
