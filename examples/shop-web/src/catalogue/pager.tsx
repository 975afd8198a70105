import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { catalogueUrl, useFilters } from './filters.js';

export function Pager({ pages, onTurn }: { pages: number; onTurn(): void }): ReactNode {
  const { page = 1, ...filters } = useFilters();
  if (pages < 2) return null;

  const turn = (to: number, label: string): ReactNode =>
    to >= 1 && to <= pages ? (
      <Link className="button quiet" href={catalogueUrl({ ...filters, page: to })} onClick={onTurn}>
        {label}
      </Link>
    ) : (
      <button type="button" className="button quiet" disabled>
        {label}
      </button>
    );

  return (
    <nav className="pager" aria-label="Pages">
      {turn(page - 1, 'Previous')}
      <p>
        Page {page} of {pages}
      </p>
      {turn(page + 1, 'Next')}
    </nav>
  );
}
