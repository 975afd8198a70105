import { type ReactNode, type SubmitEvent, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { Icon } from '../ui/icon.js';
import { catalogueUrl, useFilters } from './filters.js';

export function SearchForm(): ReactNode {
  const [, navigate] = useLocation();
  const { q = '', sort } = useFilters();
  const [text, setText] = useState(q);
  useEffect(() => setText(q), [q]);

  function search(event: SubmitEvent): void {
    event.preventDefault();
    navigate(catalogueUrl({ q: text.trim(), sort }));
  }

  return (
    <search className="search">
      <form onSubmit={search}>
        <input
          type="search"
          aria-label="Search products"
          placeholder="Search products"
          maxLength={100}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <button type="submit" aria-label="Search">
          <Icon name="search" />
        </button>
      </form>
    </search>
  );
}
